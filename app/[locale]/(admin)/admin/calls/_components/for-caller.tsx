"use client";

import type { ReactNode } from "react";
import { HouseholdActions } from "@/app/[locale]/(family)/family/_components/household-actions";
import { InstructionFields } from "@/app/[locale]/(family)/family/bookings/[code]/_components/instruction-fields";
import type { RequestChoices } from "@/app/[locale]/(family)/family/request/[code]/_components/request-choices";
import { RequestFields, requestDefaults } from "@/app/[locale]/(family)/family/request/[code]/_components/request-form";
import { Form } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { Card } from "@/components/ui/card";
import { callRequestInput } from "@/lib/calls/inputs";
import { callerAddressAction, callerPatientAction, callerRequestAction } from "../actions";
import { PayerFields } from "./call-forms";

/** Inside it, the family's own sheets save for the caller. */
export function ForCaller({ call, children }: { call: string; children: ReactNode }) {
  return (
    <HouseholdActions
      value={{
        savePatient: (patient) => callerPatientAction({ ...patient, call }),
        saveAddress: (address) => callerAddressAction({ ...address, call }),
      }}
    >
      {children}
    </HouseholdActions>
  );
}

/** The caller will not be there at checkout, so its care instructions are taken now. */
export function CallerRequestForm({
  call,
  choices,
  children,
}: {
  call: string;
  choices: RequestChoices;
  children: ReactNode;
}) {
  const { t } = useI18n();
  return (
    <Form
      schema={callRequestInput}
      action={callerRequestAction}
      defaults={{ ...requestDefaults(choices), call }}
      actsOnce
      className="flex-1"
    >
      <RequestFields choices={choices}>
        <Card title={t("common.care.title")}>
          <InstructionFields />
        </Card>
        <Card title={t("calls.payer")}>
          <PayerFields />
        </Card>
        {children}
      </RequestFields>
    </Form>
  );
}
