import Backbone from "backbone";
import { publish, subscribe } from "Events";
import { Menu } from "./menu";
import { Stage, type ScreenName } from "./stage";

const menu = new Menu(document.querySelector("nav")!);
const stage = new Stage(document.querySelector("main")!);
const alert = document.querySelector("[role=alert]")!;

function show(screen: ScreenName): void {
    alert.textContent = "";
    menu.select(screen);
    stage.show(screen).catch(() => publish("request:failed", { action: "load this screen" }));
}

const router = new Backbone.Router({ routes: { inbox: () => show("inbox"), "*other": () => show("recent") } });
subscribe("message:open", () => router.navigate("inbox", { trigger: true }));
subscribe("request:failed", ({ action }) => (alert.textContent = `Could not ${action}. Check the connection and reload the page.`));
Backbone.history.start();
