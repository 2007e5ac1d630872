import Backbone from "backbone";
import { publish } from "Events";
import { Message } from "./message";

const url = "api/messages";

export class Messages extends Backbone.Collection<Message> {
    override url = url;

    constructor() {
        super([], { model: Message });
    }

    /** Fetches the newest messages, or all of them. */
    load(take?: number): void {
        this.fetch({ data: take ? { take } : {}, error: () => publish("request:failed", { action: "fetch the messages" }) });
    }
}

export async function countUnread(): Promise<number> {
    return Backbone.ajax({ url: `${url}/unread` });
}
