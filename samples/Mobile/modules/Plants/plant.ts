import ko from "knockout";
import moment from "moment";
import { stored } from "App";

export class Plant {
    readonly watered: ko.Observable<number>;
    readonly due = ko.pureComputed(() => moment(this.watered()).add(this.everyDays, "days"));
    readonly thirsty = ko.pureComputed(() => this.due().isSameOrBefore(moment(), "day"));

    /** What is left of the last watering, from 0 to 1. */
    readonly moisture = ko.pureComputed(() => Math.max(0, 1 - moment().diff(this.watered(), "days", true) / this.everyDays));

    constructor(readonly name: string, readonly everyDays: number, daysSinceWatering: number) {
        this.watered = stored(name, moment().subtract(daysSinceWatering, "days").valueOf());
    }

    water(): void {
        this.watered(Date.now());
    }
}
