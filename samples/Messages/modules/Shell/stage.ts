import type Backbone from "backbone";

/** Each import fetches a lazy domain with its style sheet, the first time that it runs. */
const screens = {
    recent: () => import("Recent/screen"),
    inbox: () => import("Inbox/screen"),
};

export type ScreenName = keyof typeof screens;

/** Shows one screen at a time. The others stay alive, and go on hearing events. */
export class Stage {
    private readonly views: Partial<Record<ScreenName, Backbone.View>> = {};
    private wanted?: ScreenName;

    constructor(private readonly element: HTMLElement) {}

    async show(name: ScreenName): Promise<void> {
        this.wanted = name;
        const { default: Screen } = await screens[name]();
        if (this.wanted === name) this.element.replaceChildren((this.views[name] ??= new Screen()).el);
    }
}
