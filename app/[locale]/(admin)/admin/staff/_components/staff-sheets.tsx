"use client";

import { Pencil, Plus } from "lucide-react";
import { ChoiceField, DigitsField, TextField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { NameFields } from "@/components/form/person-fields";
import { useI18n } from "@/components/hooks/use-i18n";
import { Sheet } from "@/components/ui/sheet";
import { newStaffInput, staffRolesInput } from "@/lib/identity/inputs";
import type { StaffMember } from "@/lib/identity/staff";
import { STAFF_ROLES } from "@/lib/vocabulary/people";
import { addStaffAction, setRolesAction } from "../actions";

function RoleField({ name }: { name: "role" | "roles" }) {
  const { t } = useI18n();
  const choices = STAFF_ROLES.map((value) => ({ value, label: t(`people.staff.names.${value}`) }));
  return <ChoiceField name={name} multiple={name === "roles"} label={t(`people.staff.${name}`)} choices={choices} />;
}

export function AddStaff() {
  const { t } = useI18n();
  return (
    <Sheet title={t("people.staff.add")} icon={<Plus />}>
      {(close) => (
        <Form schema={newStaffInput} action={addStaffAction} onDone={close}>
          <NameFields />
          <DigitsField name="phone" label={t("people.mobile")} />
          <TextField name="email" type="email" dir="ltr" label={t("people.staff.email")} />
          <RoleField name="role" />
          <Submit>{t("common.save")}</Submit>
        </Form>
      )}
    </Sheet>
  );
}

export function EditRoles({ code, name, roles }: Pick<StaffMember, "code" | "name" | "roles">) {
  const { t } = useI18n();
  const title = t("people.staff.rolesOf", { name });
  return (
    <Sheet
      look="quiet"
      title={title}
      icon={<Pencil className="size-4" />}
      label={<span className="sr-only">{title}</span>}
    >
      {(close) => (
        <Form schema={staffRolesInput} action={setRolesAction} defaults={{ code, roles }} onDone={close}>
          <RoleField name="roles" />
          <Submit>{t("common.save")}</Submit>
        </Form>
      )}
    </Sheet>
  );
}
