/** A button's input with a key that is new each time the page is drawn, so that only a repeat of one press shares it. */
export const once = (code: string) => ({ code, submissionKey: crypto.randomUUID() });
