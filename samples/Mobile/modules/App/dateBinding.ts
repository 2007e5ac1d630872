import ko from "knockout";
import moment from "moment";
import { locale } from "./locale";

/** `<time data-bind="date: due, format: 'LL'">` writes a date in the user's language. With no format it says how far off the day is. */
ko.bindingHandlers.date = {
    update(element: HTMLTimeElement, value: () => ko.MaybeSubscribable<moment.MomentInput>, bindings: ko.AllBindings) {
        const date = moment(ko.unwrap(value())).locale(locale());
        element.dateTime = date.format("YYYY-MM-DD");
        element.textContent = bindings.has("format") ? date.format(bindings.get("format")) : date.startOf("day").from(moment().startOf("day"));
    },
};
