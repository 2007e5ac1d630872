import Backbone from "backbone";
import { publish, subscribe } from "Events";
import { countUnread } from "Mail";

export class Menu extends Backbone.View {
    constructor(el: HTMLElement) {
        super({ el });
        subscribe("message:marked", () => this.count());
        subscribe("message:deleted", () => this.count());
        this.count();
    }

    select(screen: string): void {
        this.$("a").removeAttr("aria-current").filter(`[href="#${screen}"]`).attr("aria-current", "page");
    }

    private count(): void {
        countUnread().then(
            unread => this.$(".badge").text(unread || ""),
            () => publish("request:failed", { action: "count the unread messages" }));
    }
}
