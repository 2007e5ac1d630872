import { locale, locales, showScreen } from "App";

const languages = Object.entries(locales).map(([code, name]) => ({ code, name }));

showScreen({ languages, locale, today: new Date() }, locale => import(`text!./templates/settings.${locale}.html`));
