import { useCallback, useEffect, useRef, useSyncExternalStore } from "react";
import { type Answer, answerTo, type Question, reschedule, UNANSWERED, watch } from "./queries";

type Options<Data> = Question<Data> & {
  /** A name for `askAgain`, then whatever the answer depends on. Another key starts with no answer. */
  key: [name: string, ...unknown[]];
  isOff?: boolean;
};

/** The latest answer to a question that is asked again and again. A failure keeps the answer before it. */
export function useQuery<Data>({ key, isOff, ...question }: Options<Data>): Answer<Data> {
  const [name] = key;
  const id = JSON.stringify(key);
  const latest = useRef(question as Question<unknown>);
  useEffect(() => {
    latest.current = question as Question<unknown>;
    reschedule(id);
  });
  const subscribe = useCallback(
    (tell: () => void) => (isOff ? () => {} : watch(name, id, { question: () => latest.current, tell })),
    [name, id, isOff],
  );
  return useSyncExternalStore(
    subscribe,
    () => answerTo(id) as Answer<Data>,
    () => UNANSWERED,
  );
}
