// While a sheet is open the history has one more entry, at the same address, so that Back closes the sheet and leaves the
// page where it is. Next is kept from hearing of that entry: it would draw the page again, and drop an action under way.

type Open = { address: string; dismiss: () => void };

const open: Open[] = [];
/** One for each step back that we have asked for ourselves and that has yet to arrive. */
const awaited: (() => void)[] = [];
let settled: Promise<void> = Promise.resolve();

const PATIENCE_MS = 3000;

function onPopState(event: PopStateEvent): void {
  const arrived = awaited.shift();
  if (!arrived && open.at(-1)?.address !== location.href) return;
  event.stopImmediatePropagation();
  if (arrived) arrived();
  else open.pop()?.dismiss();
}

function stepBack(): Promise<void> {
  return new Promise((arrived) => {
    awaited.push(arrived);
    history.back();
    // A navigation that begins meanwhile cancels the step, which then never arrives.
    setTimeout(() => {
      if (awaited.includes(arrived)) awaited.splice(awaited.indexOf(arrived), 1);
      arrived();
    }, PATIENCE_MS);
  });
}

/** Has Back call `dismiss` instead of leaving the page, until the function that it returns is called. */
export function closeOnBack(dismiss: () => void): () => void {
  const sheet = { address: location.href, dismiss };
  addEventListener("popstate", onPopState, { capture: true });
  settled = settled.then(() => {
    open.push(sheet);
    history.pushState(history.state, "");
  });

  return () => {
    settled = settled.then(() => {
      if (!open.includes(sheet)) return;
      open.splice(open.indexOf(sheet), 1);
      // If a link in the sheet has led elsewhere, its entry is behind us and has to stay.
      if (location.href === sheet.address) return stepBack();
    });
  };
}

/** Wait for this before going to another page, or a sheet that has just closed would take that step back. */
export const sheetsHaveClosed = () => settled;
