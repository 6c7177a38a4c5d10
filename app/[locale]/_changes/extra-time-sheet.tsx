"use client";

import { ClockPlus } from "lucide-react";
import { useEffect } from "react";
import { useFormContext, useWatch } from "react-hook-form";
import { SelectField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { Fact, Facts } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import { Sheet } from "@/components/ui/sheet";
import type { VisitChoices } from "@/lib/changes/visit-choices";
import { proposeExtraTimeAction } from "./actions";
import type { Seat } from "./paths";

type Props = Seat & { code: string; choices: NonNullable<VisitChoices["extraTime"]> };

/** The price that it shows is sent along, and the server refuses to charge any other. */
function Length({ side, choices }: Props) {
  const { t, f } = useI18n();
  const { setValue } = useFormContext();
  const minutes = useWatch({ name: "minutes" });
  const chosen = choices.find((choice) => choice.minutes === minutes);
  useEffect(() => setValue("shownTotalIrr", String(chosen?.grossIrr ?? 0)), [chosen, setValue]);
  return (
    <>
      <SelectField name="minutes" label={t("changes.extra.length")} asNumber>
        {choices.map((choice) => (
          <option key={choice.minutes} value={choice.minutes}>
            {f.duration(choice.minutes)}
          </option>
        ))}
      </SelectField>
      {chosen && (
        <div role="status">
          <Facts>
            <Fact label={t("changes.extra.ends")}>{f.time(chosen.endsAt)}</Fact>
            <Fact label={t(`changes.extra.amount.${side}`)} strong>
              {f.toman(chosen.amountIrr)}
            </Fact>
          </Facts>
        </div>
      )}
    </>
  );
}

export function ExtraTimeSheet(props: Props) {
  const { t } = useI18n();
  const { code, call, side, choices } = props;
  const [shortest] = choices;
  return (
    <Sheet title={t("changes.extra.title")} icon={<ClockPlus />}>
      {(close) =>
        shortest ? (
          <Form
            schema="extraTimeInput"
            action={proposeExtraTimeAction}
            defaults={{ code, call, minutes: shortest.minutes }}
            onDone={close}
          >
            <p className="text-muted text-sm">{t(`changes.extra.help.${side}`)}</p>
            <Length {...props} />
            <Submit>{t("changes.extra.send")}</Submit>
          </Form>
        ) : (
          <Notice>{t("changes.extra.noRoom")}</Notice>
        )
      }
    </Sheet>
  );
}
