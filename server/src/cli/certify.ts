import { relative } from "node:path";
import type { Command } from "commander";
import type { CertificationPlan } from "../acl2/certificates/plan";
import { writeCertificates } from "../acl2/certificates/write";
import { Acl2Failure } from "../acl2/failure";
import { causeOfDeath } from "../host/worker";
import { logTo } from "./acl2-log";
import { type Acl2Options, addAcl2Limits } from "./acl2-options";
import { parseFolder } from "./book-options";
import type { PlanningTask } from "./checked-file";
import { EXIT_ERRORS_IN_BOOK, WrongCall } from "./exit-status";
import { findBooks } from "./find-books";
import { inert } from "./inert";
import { Progress } from "./progress";
import { TaskWorker } from "./task";

interface CertifyOptions extends Acl2Options {
  readonly acl2: string;
  readonly books?: string;
}

export function addCertifyCommand(program: Command): void {
  const command = program
    .command("certify")
    .description("have ACL2 write certificates for books and for all that they need")
    .argument("<paths...>", "books, or folders to search for .lisp files")
    .option("--acl2 <command>", "the ACL2 to run", process.env.ACL2 || "acl2")
    .option("--books <folder>", "the folder of :dir :system (default: $ACL2_SYSTEM_BOOKS)", parseFolder);
  addAcl2Limits(command).action(certify);
}

async function certify(targets: string[], { acl2, books, acl2TimeLimit, acl2Log }: CertifyOptions): Promise<void> {
  // ACL2 must find the same system books.
  if (books !== undefined) process.env.ACL2_SYSTEM_BOOKS = books;
  const plan = await new TaskWorker<PlanningTask, CertificationPlan>("check-worker")
    .run({ toCertify: findBooks(targets), options: { dialect: "paper", acl2, books } })
    .catch((error: unknown) => ({ refusal: causeOfDeath(error).message }));
  if ("refusal" in plan) throw new WrongCall(inert(plan.refusal));
  if (plan.books.length === 0) return console.log("The certificates are up to date.");
  const progress = new Progress();
  const print = (text: string): void => {
    progress.hide();
    console.log(inert(text));
  };
  const failure = await writeCertificates(plan.books, {
    command: acl2,
    seconds: acl2TimeLimit,
    onProgress: (text) => progress.show(text),
    onOutput: acl2Log === undefined ? () => undefined : logTo(acl2Log),
    onCertified: (path) => print(`Certified ${relative(".", path)}.`),
  }).catch((error: unknown) => {
    throw error instanceof Acl2Failure ? new WrongCall(error.message) : error;
  });
  if (!failure) return;
  print(`${relative(".", failure.path)}:${failure.line}: not certified: ${failure.message}`);
  process.exitCode = EXIT_ERRORS_IN_BOOK;
}
