export { Message } from "./message";
export { Messages, countUnread } from "./messages";
