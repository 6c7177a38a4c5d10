export type Parsed<Value, Reason extends string> = { ok: true; value: Value } | { ok: false; reason: Reason };

export const accept = <Value>(value: Value) => ({ ok: true as const, value });
export const refuse = <Reason extends string>(reason: Reason) => ({ ok: false as const, reason });
