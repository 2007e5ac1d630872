import Backbone from "backbone";
import { template } from "underscore";
import { publish, subscribe } from "Events";
import { Messages } from "Mail";
import cards from "text!./cards.html";

const renderCards = template(cards);

/** The last three messages. */
export default class RecentScreen extends Backbone.View {
    private readonly messages = new Messages();

    constructor() {
        super({ className: "recent", events: { "click [data-id]": "open" } });
        this.listenTo(this.messages, "sync change", this.render);
        subscribe("message:marked", ({ id, read }) => this.messages.get(id)?.set({ read }));
        subscribe("message:deleted", () => this.load());
        this.load();
    }

    override render(): this {
        this.$el.html(renderCards({ messages: this.messages.map(message => message.describe()) }));
        return this;
    }

    open(event: { currentTarget: HTMLElement }): void {
        publish("message:open", { id: Number(event.currentTarget.dataset.id) });
    }

    private load(): void {
        this.messages.load(3);
    }
}
