export * from "./price-visit";
export * from "./rials";
export { splitRefund } from "./split-refund";
export { vatOn } from "./vat";
