import type { Localized } from "@/lib/i18n/locales";

// No I/O here: forms use these in the browser.

export type Option = {
  id: number;
  slug: string;
  name: Localized;
  isActive: boolean;
  group: { id: number; slug: string; name: Localized; categoryId: number | null; isRequired: boolean };
};

/** The options on offer for one category: its own and the shared ones. */
export function optionsOf(options: Option[], categoryId: number | null): Option[] {
  return options.filter(({ isActive, group }) => isActive && (group.categoryId ?? categoryId) === categoryId);
}

/** Options gathered under their dimensions, in the order given. */
export function groupsOf(options: Option[]) {
  const groups = new Map(options.map(({ group }) => [group.id, group]));
  return [...groups.values()].map((group) => ({
    ...group,
    values: options.filter((option) => option.group.id === group.id),
  }));
}
