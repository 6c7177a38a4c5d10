import type { Query } from "@/app/_server/pages";

/** The view that ?tab names, or else the first, with each view's label for `Tabs`. */
export function viewTabs<View extends string>(
  views: readonly [View, ...View[]],
  query: Query,
  labelOf: (view: View) => string,
) {
  return {
    current: views.find((view) => view === query.tab) ?? views[0],
    labels: Object.fromEntries(views.map((view) => [view, labelOf(view)])),
  };
}
