import { NotebookPen } from "lucide-react";
import { useI18n } from "@/components/hooks/use-i18n";
import { Badge } from "@/components/ui/badge";
import { Card, Rows } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { UserText } from "@/components/ui/facts";
import { Pager } from "@/components/ui/pager";
import type { Page } from "@/lib/platform/paging";
import type { CareNote } from "@/lib/visits/care-notes";
import type { Vitals } from "@/lib/vocabulary/visits";

type Note = Omit<CareNote, "visit">;

function VitalBadges({ vitals }: { vitals: Vitals }) {
  const { t, f } = useI18n();
  const taken = Object.entries(vitals).flatMap(([vital, value]) =>
    value === null ? [] : [[vital as keyof Vitals, value] as const],
  );
  return (
    <p className="flex flex-wrap gap-1 empty:hidden">
      {taken.map(([vital, value]) => (
        <Badge key={vital}>
          {t(`care.vital.${vital}`)} {f.number(vital === "temperatureTenths" ? value / 10 : value)}
        </Badge>
      ))}
    </p>
  );
}

export function NoteBody({ note }: { note: Note }) {
  return (
    <div className="flex flex-col gap-1 text-sm">
      <UserText>{note.notes}</UserText>
      {note.vitals && <VitalBadges vitals={note.vitals} />}
    </div>
  );
}

export function NoteList({ notes }: { notes: Note[] }) {
  const { f } = useI18n();
  return (
    <Rows>
      {notes.map((note) => (
        <li key={`${note.writtenAt.getTime()} ${note.notes}`}>
          <p className="text-muted text-xs">{f.list([f.date(note.writtenAt), f.time(note.writtenAt), note.author])}</p>
          <NoteBody note={note} />
        </li>
      ))}
    </Rows>
  );
}

/** A page of every nurse's notes on one patient. */
export function CareHistory({ notes, path }: { notes: Page<Note>; path: string }) {
  const { t } = useI18n();
  return (
    <>
      {notes.items.length === 0 ? (
        <EmptyState icon={NotebookPen} title={t("care.empty")} help={t("care.emptyHelp")} />
      ) : (
        <Card>
          <NoteList notes={notes.items} />
        </Card>
      )}
      <Pager of={notes} path={path} />
    </>
  );
}
