/** All that the screens and the menu say to each other. A wrong name or payload is a compile error. */
export interface Topics {
    "message:open": { id: number };
    "message:marked": { id: number; read: boolean };
    "message:deleted": { id: number };
    "request:failed": { action: string };
}

type Subscriber<Topic extends keyof Topics> = (payload: Topics[Topic]) => void;

const channel = new EventTarget();
const latest: Partial<Topics> = {};

export function publish<Topic extends keyof Topics>(topic: Topic, payload: Topics[Topic]): void {
    latest[topic] = payload;
    channel.dispatchEvent(new CustomEvent(topic, { detail: payload }));
}

/** `replay` also delivers the last earlier event, for a lazy domain that was fetched because of it. */
export function subscribe<Topic extends keyof Topics>(topic: Topic, subscriber: Subscriber<Topic>, { replay = false } = {}): void {
    channel.addEventListener(topic, event => subscriber((event as CustomEvent<Topics[Topic]>).detail));
    const missed: Topics[Topic] | undefined = latest[topic];
    if (replay && missed) subscriber(missed);
}
