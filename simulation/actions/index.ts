import { BANK_FILES } from "./bank-files";
import { BY_HAND } from "./by-hand";
import { FAULT_INJECTIONS } from "./faults";
import { FUNDS } from "./funds";
import { NURSES } from "./nurses";
import { PAYMENTS } from "./payments";
import { PAYOUTS } from "./payouts";
import { REFUNDS } from "./refunds";
import { REQUESTS } from "./requests";
import { STATEMENTS } from "./statements";
import { SUPPORT } from "./support";
import { SCHEDULER } from "./timers";
import { VISITS } from "./visits";

export const ACTIONS = [
  REQUESTS,
  PAYMENTS,
  VISITS,
  SUPPORT,
  REFUNDS,
  BY_HAND,
  NURSES,
  PAYOUTS,
  BANK_FILES,
  FUNDS,
  STATEMENTS,
  SCHEDULER,
  FAULT_INJECTIONS,
].flat();
