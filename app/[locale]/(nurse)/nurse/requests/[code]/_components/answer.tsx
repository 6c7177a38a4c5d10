"use client";

import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { TravelField } from "../../../_components/travel-field";
import { acceptAction } from "../../../actions";
import { Reject } from "./reject";

type Props = { code: string; travelMinutes: number | null; isLongStretch: boolean };

export function Answer({ code, travelMinutes, isLongStretch }: Props) {
  const { t } = useI18n();
  return (
    <Form
      schema="acceptInput"
      action={(input) => acceptAction({ ...input, shownLongStretch: isLongStretch })}
      defaults={{ code, travelMinutes: travelMinutes ?? undefined }}
      draft={false}
      className="gap-2!"
    >
      {travelMinutes && <TravelField />}
      <div className="grid grid-cols-[2fr_1fr] items-end gap-2">
        <div className="flex flex-col gap-2">
          <Submit>{t(isLongStretch ? "nurse.request.acceptAnyway" : "nurse.request.accept")}</Submit>
        </div>
        <Reject code={code} />
      </div>
    </Form>
  );
}
