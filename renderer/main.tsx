import "@fontsource-variable/inter/wght.css";
import "./styles/base.css";
import "./styles/start.css";
import "./styles/play.css";
import { render } from "preact";
import { Controller } from "./controller.ts";
import { createBrowserHost } from "./host/browser-host.ts";
import { createElectronHost } from "./host/electron-host.ts";
import { listenToKeyboard } from "./input/keyboard.ts";
import { App } from "./ui/app.tsx";

const bridge = window.pocketcoreBridge;
const controller = new Controller(bridge === undefined ? createBrowserHost() : createElectronHost(bridge));
listenToKeyboard(controller);
render(<App controller={controller} />, document.getElementById("app") as HTMLElement);
