import ko from "knockout";
import $ from "zepto";
import "./dateBinding";
import { locale, type Locale } from "./locale";

export { locale, locales, type Locale } from "./locale";
export { stored } from "./stored";

/** Binds a view model to the template for the user's locale, and again whenever that changes. */
export function showScreen(viewModel: object, loadTemplate: (locale: Locale) => Promise<{ default: string }>): void {
    async function show(wanted: Locale): Promise<void> {
        const template = await loadTemplate(wanted);
        if (wanted !== locale()) return;
        const main = $("main");
        ko.cleanNode(main.get(0));
        ko.applyBindings(viewModel, main.html(template.default).get(0));
        $("html").attr("lang", wanted);
    }

    locale.subscribe(show);
    show(locale());
}
