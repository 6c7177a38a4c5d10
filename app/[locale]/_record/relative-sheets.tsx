"use client";

import { Globe, Pencil, UserPlus } from "lucide-react";
import { useState } from "react";
import { ActionButton, ConfirmButton } from "@/components/form/action-button";
import { ChoiceField, DigitsField, TextField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { Button } from "@/components/ui/button";
import { CopyLink } from "@/components/ui/copy-link";
import { Fact, Facts, Ltr } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import { Sheet } from "@/components/ui/sheet";
import type { InvitedRelative } from "@/lib/relatives/invitations";
import { GRANTS } from "@/lib/vocabulary/care";
import {
  admitRelativeAction,
  changeGrantsAction,
  inviteAbroadAction,
  inviteAction,
  revokeRelativeAction,
} from "./actions";

function GrantsField() {
  const { t } = useI18n();
  const choices = GRANTS.map((value) => ({ value, label: t(`relatives.grant.${value}`) }));
  return (
    <ChoiceField multiple name="grants" label={t("relatives.may")} hint={t("relatives.mayHint")} choices={choices} />
  );
}

export function InviteSheet({ patient }: { patient: string }) {
  const { t } = useI18n();
  return (
    <Sheet look="primary" title={t("relatives.invite")} icon={<UserPlus />}>
      {(close) => (
        <Form schema="inviteInput" action={inviteAction} defaults={{ patient, grants: ["follow"] }} onDone={close}>
          <TextField name="name" label={t("relatives.name")} hint={t("relatives.nameHint")} />
          <DigitsField name="phone" label={t("relatives.phone")} hint={t("relatives.phoneHint")} inputMode="tel" />
          <GrantsField />
          <Submit>{t("relatives.send")}</Submit>
        </Form>
      )}
    </Sheet>
  );
}

function LinkAndPin({ patient, close }: { patient: string; close: () => void }) {
  const { t, f } = useI18n();
  const [made, setMade] = useState<{ url: string; pin: string }>();
  if (!made)
    return (
      <Form schema="inviteAbroadInput" action={inviteAbroadAction} defaults={{ patient }} onDone={setMade}>
        <p className="text-muted text-sm">{t("relatives.abroadHelp")}</p>
        <TextField name="name" label={t("relatives.name")} />
        <Submit>{t("relatives.make")}</Submit>
      </Form>
    );
  return (
    <div className="flex flex-col gap-3">
      <CopyLink url={made.url} label={t("relatives.link")} />
      <Facts>
        <Fact label={t("relatives.pin")} strong>
          <Ltr>{f.digits(made.pin)}</Ltr>
        </Fact>
      </Facts>
      <Notice tone="waiting">{t("relatives.once")}</Notice>
      <Button onClick={close}>{t("relatives.sent")}</Button>
    </div>
  );
}

export function AbroadSheet({ patient }: { patient: string }) {
  return (
    <Sheet title={useI18n().t("relatives.abroad")} icon={<Globe />}>
      {(close) => <LinkAndPin patient={patient} close={close} />}
    </Sheet>
  );
}

export function RelativeControls({ relative: { code, name, phone, grants, state } }: { relative: InvitedRelative }) {
  const { t } = useI18n();
  return (
    <div className="-mx-1 -mb-2 flex flex-wrap gap-x-3 text-sm *:px-1">
      {state === "claimed" && (
        <div className="my-1 w-full">
          <ActionButton action={admitRelativeAction} input={{ code }}>
            {t("relatives.admit")}
          </ActionButton>
        </div>
      )}
      {phone && (
        <Sheet look="quiet" title={name} label={t("common.edit")} icon={<Pencil />}>
          {(close) => (
            <Form
              schema="grantsInput"
              action={changeGrantsAction}
              defaults={{ code, grants }}
              draft={false}
              onDone={close}
            >
              <GrantsField />
              <Submit>{t("common.save")}</Submit>
            </Form>
          )}
        </Sheet>
      )}
      <ConfirmButton
        look="quiet"
        label={t("relatives.revoke")}
        warning={t("relatives.revokeHelp")}
        action={revokeRelativeAction}
        input={{ code }}
      />
    </div>
  );
}
