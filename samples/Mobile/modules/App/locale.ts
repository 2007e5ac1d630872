import { stored } from "./stored";

export const locales = { en: "English", de: "Deutsch", fr: "Français" };

export type Locale = keyof typeof locales;

const preferred = navigator.languages.map(language => language.slice(0, 2)).find((code): code is Locale => code in locales);

/** The user's choice, else the first of the browser's languages that the app has. */
export const locale = stored<Locale>("locale", preferred ?? "en");
