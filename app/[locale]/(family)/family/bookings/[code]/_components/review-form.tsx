"use client";

import { useWatch } from "react-hook-form";
import { ChoiceField, TextArea } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { StarsField } from "@/components/form/stars-field";
import { useI18n } from "@/components/hooks/use-i18n";
import { writeReviewAction } from "../../../actions";

type Tag = { value: string; label: string };

/** Appears once the stars are chosen, so that the card asks for one tap at first. */
function Details({ tags }: { tags: Tag[] }) {
  const { t } = useI18n();
  if (!useWatch({ name: "rating" })) return null;
  return (
    <>
      <ChoiceField multiple name="tags" label={t("ratings.tags")} choices={tags} />
      <TextArea optional name="body" rows={3} label={t("ratings.body")} hint={t("ratings.bodyHint")} />
      <Submit>{t("ratings.send")}</Submit>
    </>
  );
}

export function ReviewForm({ booking, nurse, tags }: { booking: string; nurse: string; tags: Tag[] }) {
  return (
    <Form schema="reviewInput" action={writeReviewAction} defaults={{ booking, nurse, tags: [] }}>
      <StarsField />
      <Details tags={tags} />
    </Form>
  );
}
