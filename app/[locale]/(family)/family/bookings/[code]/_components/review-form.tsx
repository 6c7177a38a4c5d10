"use client";

import { clsx } from "clsx";
import { Star } from "lucide-react";
import { useController, useWatch } from "react-hook-form";
import { ChoiceField, TextArea } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useHydrated } from "@/components/hooks/use-hydrated";
import { useI18n } from "@/components/hooks/use-i18n";
import { RATINGS, starClass } from "@/components/nurse/review";
import { reviewInput } from "@/lib/reviews/inputs";
import { writeReviewAction } from "../../../actions";

type Tag = { value: string; label: string };

function StarsField() {
  const { t } = useI18n();
  const { value = 0, onChange } = useController({ name: "rating" }).field;
  return (
    <fieldset disabled={!useHydrated()} className="flex justify-center">
      <legend className="sr-only">{t("ratings.rating")}</legend>
      {RATINGS.map((rating) => (
        <label key={rating} className="focus-proxy grid size-12 place-items-center rounded-control">
          <input
            type="radio"
            name="rating"
            aria-label={t("ratings.stars", { rating })}
            checked={value === rating}
            onChange={() => onChange(rating)}
          />
          <Star className={clsx("pointer-events-none size-8", starClass(rating <= value))} />
        </label>
      ))}
    </fieldset>
  );
}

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
    <Form schema={reviewInput} action={writeReviewAction} defaults={{ booking, nurse, tags: [] }}>
      <StarsField />
      <Details tags={tags} />
    </Form>
  );
}
