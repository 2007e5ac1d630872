import Backbone from "backbone";
import { template } from "underscore";
import { subscribe } from "Events";
import { Messages, type Message } from "Mail";
import inbox from "text!./inbox.html";

const renderInbox = template(inbox);

/** Every message, beside the one that is open. */
export default class InboxScreen extends Backbone.View {
    private readonly messages = new Messages();
    private openId = 0;

    constructor() {
        super({ className: "inbox" });
        this.delegateEvents({
            "click [data-id]": event => this.open(Number(event.currentTarget.dataset.id)),
            "click .toggle": () => this.opened?.mark(!this.opened.get("read")),
            "click .delete": () => this.opened?.delete(),
        });
        this.listenTo(this.messages, "change remove", this.render);
        this.listenToOnce(this.messages, "sync", () => {
            this.render();
            subscribe("message:open", ({ id }) => this.open(id), { replay: true });
        });
        this.messages.load();
    }

    private get opened(): Message | undefined {
        return this.messages.get(this.openId);
    }

    override render(): this {
        const focused = this.$(":focus").attr("name");
        this.$el.html(renderInbox({ messages: this.messages.map(message => message.describe()), opened: this.opened?.describe() }));
        if (focused) this.$(`[name="${focused}"]`).trigger("focus");
        return this;
    }

    private open(id: number): void {
        this.openId = id;
        this.render();
        if (this.opened?.get("read") === false) this.opened.mark(true);
    }
}
