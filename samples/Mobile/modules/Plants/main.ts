import ko from "knockout";
import { showScreen } from "App";
import { Plant } from "./plant";

const plants = [
    new Plant("Ocimum basilicum", 2, 3),
    new Plant("Calathea ornata", 4, 4),
    new Plant("Monstera deliciosa", 7, 4),
    new Plant("Ficus lyrata", 10, 4),
    new Plant("Aloe vera", 21, 3),
];
const thirsty = ko.pureComputed(() => plants.filter(plant => plant.thirsty()).length);

showScreen({ plants, thirsty, today: new Date() }, locale => import(`text!./templates/plants.${locale}.html`));
