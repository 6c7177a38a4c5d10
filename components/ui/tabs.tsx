import { ChipLink, Chips } from "./chip";
import { withQuery } from "./link";

/** Views of one list, kept in the URL as ?tab. The first is the default. */
export function Tabs({ path, current, labels }: { path: string; current: string; labels: Record<string, string> }) {
  return (
    <Chips>
      {Object.entries(labels).map(([tab, label], index) => (
        <ChipLink key={tab} href={withQuery(path, { tab: index === 0 ? null : tab })} current={tab === current}>
          {label}
        </ChipLink>
      ))}
    </Chips>
  );
}
