import ko from "knockout";

/** An observable that keeps its value from one page, and one start, to the next. */
export function stored<T>(name: string, initial: T): ko.Observable<T> {
    const key = `watering.${name}`;
    const saved = localStorage.getItem(key);
    const value = ko.observable(saved === null ? initial : JSON.parse(saved) as T);
    value.subscribe(changed => localStorage.setItem(key, JSON.stringify(changed)));
    return value;
}
