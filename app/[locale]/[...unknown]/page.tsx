import { notFound } from "next/navigation";

/** Sends unknown addresses to our own page, in the reader's language, instead of Next's. */
export default function Unknown() {
  notFound();
}
