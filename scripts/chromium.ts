import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

export const CHROMIUM_FLAGS = ["--disable-gpu", "--disable-quic"];

/** A test's page is gone before its optimised code would have paid for the compiling. */
export const TEST_CHROMIUM_FLAGS = [...CHROMIUM_FLAGS, "--js-flags=--no-opt --no-maglev"];

/** The headless shell first: it has no windows or toolbars to make for each test, which are a third of the work. */
const NAMES = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"];
const MAC_CHROME = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";

/** The Chromium that an npm package carries. */
async function packagedChromium() {
  // The package's switch for unpacking the libraries that a bare Linux lacks, and adding them to LD_LIBRARY_PATH.
  process.env.AWS_LAMBDA_JS_RUNTIME = "nodejs20.x";
  return (await import("@sparticuz/chromium")).default.executablePath();
}

/** Never downloads a browser: CHROMIUM_PATH, then one that is installed, then the packaged one. */
export async function findChromium() {
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const executablePath = process.env.CHROMIUM_PATH || [...onPath, MAC_CHROME].find(existsSync);
  if (executablePath) return executablePath;
  if (process.platform === "linux" && process.arch === "x64") return packagedChromium();
  throw new Error("No Chromium was found. Install one, or set CHROMIUM_PATH.");
}
