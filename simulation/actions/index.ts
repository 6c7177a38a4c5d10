import { BANK_FILES } from "./bank-files";
import { BEDSIDE } from "./bedside";
import { BOOKKEEPING } from "./bookkeeping";
import { BY_HAND } from "./by-hand";
import { CANCELLATIONS } from "./cancellations";
import { COVERS } from "./covers";
import { EXTRA_TIME } from "./extra-time";
import { FAULT_INJECTIONS } from "./faults";
import { FUNDS } from "./funds";
import { GROUPS } from "./groups";
import { INCIDENTS } from "./incidents";
import { LEAVING } from "./leaving";
import { MESSAGES } from "./messages";
import { MOVES } from "./moves";
import { NURSES } from "./nurses";
import { ONGOING } from "./ongoing";
import { PAUSES } from "./pauses";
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
  GROUPS,
  PAYMENTS,
  VISITS,
  BEDSIDE,
  INCIDENTS,
  MOVES,
  EXTRA_TIME,
  PAUSES,
  COVERS,
  ONGOING,
  SUPPORT,
  CANCELLATIONS,
  REFUNDS,
  BY_HAND,
  NURSES,
  LEAVING,
  PAYOUTS,
  BANK_FILES,
  FUNDS,
  STATEMENTS,
  BOOKKEEPING,
  SCHEDULER,
  FAULT_INJECTIONS,
  MESSAGES,
].flat();
