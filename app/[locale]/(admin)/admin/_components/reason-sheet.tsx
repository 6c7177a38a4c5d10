"use client";

import type * as z from "zod";
import { TextArea } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import type { ActionResult } from "@/components/form/use-run";
import type { ButtonLook } from "@/components/ui/button";
import { Sheet } from "@/components/ui/sheet";
import { withReason } from "@/lib/platform/fields";

type Props = {
  code: string;
  action: (input: z.input<typeof withReason>) => Promise<ActionResult<unknown>>;
  title: string;
  warning?: string;
  label: string;
  hint: string;
  look?: ButtonLook;
};

/** For a step against someone, which must say why. */
export function ReasonSheet({ code, action, title, warning, look, ...field }: Props) {
  return (
    <Sheet look="danger" {...look} title={title}>
      {(close) => (
        <Form schema={withReason} action={action} defaults={{ code }} onDone={close}>
          {warning && <p className="text-muted text-sm">{warning}</p>}
          <TextArea name="reason" {...field} />
          <Submit>{title}</Submit>
        </Form>
      )}
    </Sheet>
  );
}
