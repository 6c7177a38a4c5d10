// Answers that components share, and ask for again. One lasts only while something on screen watches it.

export type Answer<Data> = { data?: Data; isFailing: boolean };

export type Question<Data> = {
  ask: (signal: AbortSignal) => Promise<Data>;
  /** The pause before asking again. Coming back to the tab or to the network asks again too. */
  seconds?: number | ((answer: Answer<Data>) => number | false);
  /** How long an answer is too new to be asked for again on coming back to the tab. */
  freshSeconds?: number;
  /** The page came with the answer, so the first asking waits. */
  isDrawn?: boolean;
  evenHidden?: boolean;
  /** When `signal` gives up. A fetch has no limit of its own, and nothing more is asked while one hangs. */
  patienceSeconds?: number;
};

export type Watcher = { question: () => Question<unknown>; tell: () => void };

export const UNANSWERED: Answer<never> = { isFailing: false };

/** Long enough for a small answer on a weak signal. */
export const PATIENCE_SECONDS = 20;

const queries = new Map<string, ReturnType<typeof start>>();

function start(name: string, first: Watcher) {
  const watchers = new Set([first]);
  const question = () => ([...watchers][0] ?? first).question();
  let answer: Answer<unknown> = UNANSWERED;
  let answeredAt = question().isDrawn ? Date.now() : 0;
  let asking: { controller: AbortController; done: Promise<void> } | undefined;
  let waiting: { seconds: number; timer: ReturnType<typeof setTimeout> } | undefined;

  function stopWaiting() {
    clearTimeout(waiting?.timer);
    waiting = undefined;
  }

  /** For as long as the least patient of its watchers. */
  function wait() {
    const pauses = [...watchers].map((watcher) => {
      const { seconds } = watcher.question();
      return (typeof seconds === "function" ? seconds(answer) : seconds) || Number.POSITIVE_INFINITY;
    });
    const seconds = Math.min(...pauses);
    if (asking || seconds === waiting?.seconds) return;
    stopWaiting();
    if (Number.isFinite(seconds)) waiting = { seconds, timer: setTimeout(onTime, seconds * 1000) };
  }

  /** An asking under way may have read what has changed since, so this one takes its place. */
  function ask(): Promise<void> {
    stopWaiting();
    asking?.controller.abort();
    const controller = new AbortController();
    const { ask: askOnce, patienceSeconds } = question();
    const limit = patienceSeconds ? setTimeout(() => controller.abort(), patienceSeconds * 1000) : undefined;
    const done: Promise<void> = askOnce(controller.signal)
      .then(
        (data) => ({ data, isFailing: false }),
        () => ({ data: answer.data, isFailing: true }),
      )
      .then((next) => {
        clearTimeout(limit);
        return asking?.controller === controller ? take(next) : asking?.done;
      });
    asking = { controller, done };
    return done;
  }

  function take(next: Answer<unknown>) {
    asking = undefined;
    if (!next.isFailing) answeredAt = Date.now();
    if (next.data !== answer.data || next.isFailing !== answer.isFailing) answer = next;
    wait();
    for (const { tell } of watchers) tell();
  }

  function onTime() {
    stopWaiting();
    if (document.hidden && !question().evenHidden) wait();
    else void ask();
  }
  function onOnline() {
    if (!asking) void ask();
  }
  function onVisible() {
    const isFresh = !answer.isFailing && Date.now() - answeredAt < (question().freshSeconds ?? 0) * 1000;
    if (!(document.hidden || isFresh || asking)) void ask();
  }

  function stop() {
    stopWaiting();
    asking?.controller.abort();
    asking = undefined;
    window.removeEventListener("online", onOnline);
    document.removeEventListener("visibilitychange", onVisible);
  }

  window.addEventListener("online", onOnline);
  document.addEventListener("visibilitychange", onVisible);
  if (question().isDrawn) wait();
  else void ask();
  return { name, watchers, ask, wait, stop, answer: () => answer };
}

/** Tells of each answer, until the function that it returns is called. */
export function watch(name: string, id: string, watcher: Watcher): () => void {
  const query = queries.get(id) ?? start(name, watcher);
  queries.set(id, query);
  query.watchers.add(watcher);
  return () => {
    query.watchers.delete(watcher);
    if (query.watchers.size > 0) return;
    query.stop();
    queries.delete(id);
  };
}

export const answerTo = (id: string): Answer<unknown> => queries.get(id)?.answer() ?? UNANSWERED;

/** For when a watcher's `seconds` may have changed. */
export const reschedule = (id: string): void => queries.get(id)?.wait();

/** Resolves once every watched query of these names has its new answer. */
export async function askAgain(...names: string[]): Promise<void> {
  await Promise.all([...queries.values()].map((query) => names.includes(query.name) && query.ask()));
}
