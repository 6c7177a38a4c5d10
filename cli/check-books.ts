import { checkBooks } from "@/lib/books/check-books";
import { en as words } from "@/lib/i18n/messages/checks";
import { withBooks } from "./books";

export async function checkBooksCommand(): Promise<void> {
  const results = await withBooks(checkBooks);
  for (const { check, problems } of results) {
    console.log(`${problems.length === 0 ? "ok    " : "FAILED"}  ${words.names[check]}`);
    for (const problem of problems) console.log(`          ${problem}`);
  }
  const count = results.flatMap(({ problems }) => problems).length;
  console.log(count === 0 ? "The books are right." : `Discrepancies found: ${count}.`);
  process.exitCode = count === 0 ? 0 : 1;
}
