import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { answerTo, askAgain, type Question, reschedule, watch } from "./queries";

const tab = Object.assign(new EventTarget(), { hidden: false });
const stops: (() => void)[] = [];

beforeEach(() => {
  vi.useFakeTimers();
  vi.stubGlobal("window", tab).stubGlobal("document", tab);
  tab.hidden = false;
});
afterEach(() => {
  for (const stop of stops.splice(0)) stop();
  vi.useRealTimers().unstubAllGlobals();
});

const pass = (seconds: number) => vi.advanceTimersByTimeAsync(seconds * 1000);

/** Unless it is told otherwise, the answer is how many times it has been asked. */
function watching(options: Partial<Question<unknown>>) {
  let count = 0;
  const question = { ask: async () => ++count, ...options };
  stops.push(watch("day", "id", { question: () => question, tell() {} }));
  return question;
}

test("watchers share one asking, at the pace of the least patient, and the answer leaves with the last", async () => {
  watching({ seconds: 30 });
  watching({ seconds: 4 });
  await pass(9);
  expect(answerTo("id").data).toBe(3);
  for (const stop of stops.splice(0)) stop();
  expect(answerTo("id").data).toBeUndefined();
  expect(vi.getTimerCount()).toBe(0);
});

test("a hidden tab asks nothing, and catches up when it is seen", async () => {
  watching({ seconds: 10, freshSeconds: 10, isDrawn: true });
  tab.dispatchEvent(new Event("visibilitychange"));
  tab.hidden = true;
  await pass(35);
  expect(answerTo("id").data).toBeUndefined();
  tab.hidden = false;
  tab.dispatchEvent(new Event("visibilitychange"));
  await pass(0);
  expect(answerTo("id").data).toBe(1);
});

test("one that must be heard goes on in a hidden tab", async () => {
  tab.hidden = true;
  watching({ seconds: 5, isDrawn: true, evenHidden: true });
  await pass(11);
  expect(answerTo("id").data).toBe(2);
});

test("a failure keeps the last answer, and the network's return asks at once", async () => {
  const ask = vi.fn().mockResolvedValueOnce("old").mockRejectedValueOnce(new Error()).mockResolvedValue("new");
  watching({ ask, seconds: 60 });
  await pass(61);
  expect(answerTo("id")).toEqual({ data: "old", isFailing: true });
  tab.dispatchEvent(new Event("online"));
  await pass(0);
  expect(answerTo("id")).toEqual({ data: "new", isFailing: false });
});

test("an asking that hangs fails in the end, and is asked again", async () => {
  const hang = (signal: AbortSignal) => new Promise((_, reject) => signal.addEventListener("abort", reject));
  watching({ ask: vi.fn().mockImplementationOnce(hang).mockResolvedValue("new"), seconds: 5, patienceSeconds: 20 });
  await pass(21);
  expect(answerTo("id").isFailing).toBe(true);
  await pass(5);
  expect(answerTo("id")).toEqual({ data: "new", isFailing: false });
});

test("a slow answer never replaces a later one, and whoever waited for it gets the later", async () => {
  const after = (seconds: number) => () => new Promise((resolve) => setTimeout(resolve, seconds * 1000, seconds));
  const ask = vi.fn().mockImplementationOnce(after(9)).mockImplementationOnce(after(1)).mockImplementation(after(2));
  watching({ ask });
  const seen = askAgain("day").then(() => answerTo("id").data);
  void askAgain("day");
  await pass(10);
  expect([await seen, answerTo("id").data]).toEqual([2, 2]);
});

test("one that had stopped starts again when its watcher wants more, and redrawing does not put it off", async () => {
  const question = watching({ seconds: () => false });
  await pass(60);
  question.seconds = 4;
  for (let second = 0; second < 5; second++) {
    reschedule("id");
    await pass(1);
  }
  expect(answerTo("id").data).toBe(2);
});
