import { type BrowserWindow, nativeTheme, screen } from "electron";
import type { Theme } from "./bridge.ts";
import { type Bounds, fitOnScreen, type WindowState, withoutDrift } from "./window-state.ts";

const LEAST = [480, 420] as const;
const LEAST_COMPACT = [180, 180] as const;
const COMPACT = { width: 280, height: 320 };
const BACKGROUND = { dark: "#14161a", light: "#f3f1ec" };

/** The window's size, place and colour: ordinary, or small and on top of the others. */
export class WindowShape {
  private compact = false;
  private placed: Bounds | undefined;

  constructor(
    private readonly window: BrowserWindow,
    private state: WindowState,
  ) {
    this.setTheme(state.theme ?? "system");
    this.restore();
  }

  get present(): WindowState {
    const bounds = withoutDrift(this.window.getNormalBounds(), this.placed);
    if (this.compact) return { ...this.state, compactBounds: bounds };
    return { ...this.state, bounds, maximized: this.window.isMaximized() };
  }

  setTheme(theme: Theme): void {
    this.state = { ...this.state, theme };
    nativeTheme.themeSource = theme;
    this.window.setBackgroundColor(nativeTheme.shouldUseDarkColors ? BACKGROUND.dark : BACKGROUND.light);
  }

  setCompact(compact: boolean): void {
    if (compact === this.compact) return;
    this.state = this.present;
    this.compact = compact;
    this.window.setAlwaysOnTop(compact);
    this.fitMenuBar();
    if (compact) this.shrink();
    else this.restore();
  }

  /** Setting the menus shows the bar again. */
  fitMenuBar(): void {
    this.window.setMenuBarVisibility(!this.compact && !this.window.isFullScreen());
  }

  private shrink(): void {
    const { x, y, width } = this.window.getBounds();
    this.window.unmaximize();
    this.window.setMinimumSize(...LEAST_COMPACT);
    this.place(this.state.compactBounds ?? { x: x + width - COMPACT.width, y, ...COMPACT });
  }

  private restore(): void {
    this.window.setMinimumSize(...LEAST);
    if (this.state.bounds !== undefined) this.place(this.state.bounds);
    if (this.state.maximized) this.window.maximize();
  }

  private place(bounds: Bounds): void {
    this.placed = fitOnScreen(bounds, screen.getDisplayMatching(bounds).workArea);
    this.window.setBounds(this.placed);
  }
}
