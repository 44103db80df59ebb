// Electron's main script in the benchmark: the built app, plus a channel to the parent process. A debugging
// client would slow the start, keep a hidden page awake and hold memory of its own.
const { app, BrowserWindow } = require("electron");

require(String(process.env.POCKETCORE_BENCH_MAIN));

/** @param {import("./app.ts").Request} request */
function answer(request) {
  const [window] = BrowserWindow.getAllWindows();
  switch (request.kind) {
    case "evaluate":
      return window?.webContents.executeJavaScript(request.code);
    case "hide":
      window.minimize();
      // With no window manager, nothing is minimised.
      return window.hide();
    case "kibibytes":
      return app.getAppMetrics().reduce((sum, { memory }) => sum + memory.workingSetSize, 0);
  }
}

process.on("message", async (/** @type {import("./app.ts").Request} */ request) => {
  try {
    process.send?.({ value: await answer(request) });
  } catch (error) {
    process.send?.({ error: String(error) });
  }
});
process.on("disconnect", () => app.exit());
