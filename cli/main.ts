import { Option, program } from "commander";
import { SetupError } from "@/lib/platform/env";
import { COLUMN_ROLES, REFUND_FEES, UNITS } from "@/lib/reconciliation/inputs";

program.name("balinyaar").description("A home-nursing marketplace for Iran.");

program
  .command("demo")
  .description("run the whole product on this machine, with invented people and sandboxed providers")
  .option("--hot-reload", "serve the source with hot reload instead of a production build")
  .addHelpText("after", "\nReads PORT, BALINYAAR_DATA_DIR, BALINYAAR_CLOCK_START and DATABASE_URL.")
  .action(async (options) => (await import("./demo")).demo(options));

program
  .command("check-books")
  .description("recompute the books from the operational tables and compare them with the ledger")
  .addHelpText("after", "\nReads DATABASE_URL, or else the demo's database. Exits 1 if anything differs.")
  .action(async () => (await import("./check-books")).checkBooksCommand());

program
  .command("rotate-keys")
  .description("re-encrypt every sealed value and stored file with the newest key, while the app runs")
  .addHelpText(
    "after",
    `
Reads BALINYAAR_ENCRYPTION_KEYS, BALINYAAR_INDEX_KEY, DATABASE_URL, and BALINYAAR_FILES_DIR or the S3 variables.
With neither key variable set, it works on the demo's data folder, with the keys in its keys.json.

First restart every app process with the new key in front: BALINYAAR_ENCRYPTION_KEYS=new:<key>,old:<key>.
It is safe to stop at any moment and to run again. Its last line says which keys can be dropped.
Exits 1 if anything could not be re-encrypted. See docs/keys.md.`,
  )
  .action(async () => (await import("./rotate-keys")).rotateKeysCommand());

program
  .command("reset-second-factor")
  .description("let a member of staff who has lost both the app and the recovery codes set up a new one")
  .argument("<mobile>", "that they sign in with")
  .addHelpText("after", "\nReads the server's variables. With neither key variable set, it works on the demo.")
  .action(async (mobile) => (await import("./staff")).resetSecondFactorCommand(mobile));

const statement = program
  .command("statement")
  .description("preview a provider's settlement statement, and post nothing")
  .argument("<file>", "a CSV or XLSX file")
  .addOption(new Option("--unit <unit>", "of its amounts, if the file does not say").choices(UNITS))
  .addOption(
    new Option("--refund-fees <way>", "what a fee on a refund means, if there is no net column").choices(REFUND_FEES),
  )
  .option("--gateway <name>", "also compare it with the books: zarinpal, snapppay or a gateway's code")
  .addHelpText(
    "after",
    "\n--gateway reads DATABASE_URL, or else the demo's database. Exits 1 if anything cannot be read for certain.",
  )
  .action(async (file, options) => (await import("./statement")).statementCommand(file, options));
for (const role of COLUMN_ROLES) statement.option(`--${role} <heading>`, `the ${role} column, if it is not recognised`);

try {
  await program.parseAsync();
} catch (error) {
  console.error(error instanceof SetupError ? error.message : error);
  process.exit(1);
}
