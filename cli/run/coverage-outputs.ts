import { extname, resolve } from "node:path";
import { writeCoverageFile } from "../../engine/coverage/coverage-file.ts";
import { writeCoveragePage } from "../../engine/coverage/html/page.ts";
import { listingAsSource, writeLcov } from "../../engine/coverage/lcov.ts";
import type { CoverageReport } from "../../engine/coverage/report.ts";
import type { OutputContent } from "../output-set.ts";
import { printError } from "../terminal.ts";

const LCOV_EXTENSIONS = [".info", ".lcov"];
const PAGE_EXTENSIONS = [".html", ".htm"];

export function isLcovPath(path: string): boolean {
  return LCOV_EXTENSIONS.includes(extname(path).toLowerCase());
}

/** The file that `path` asks for by its extension, and then any that goes with it. */
export function coverageOutputs(report: CoverageReport, path: string): OutputContent[] {
  const extension = extname(path).toLowerCase();
  if (PAGE_EXTENSIONS.includes(extension)) return [{ path, content: writeCoveragePage(report) }];
  if (!isLcovPath(path)) return [{ path, content: writeCoverageFile(report) }];
  // genhtml stops at a file that is not there.
  const found = report.sources.filter((source) => source.found);
  if (found.length > 0) return [{ path, content: writeLcov(found) }];
  const listing = listingAsSource(report.routines, resolve(`${path}.lst`));
  return [
    { path, content: writeLcov([listing]) },
    { path: listing.path, content: `${listing.text.join("\n")}\n` },
  ];
}

export function warnOfGaps({ coverage, sources }: CoverageReport): void {
  const warn = (text: string): void => printError(`pocketcore: ${text}`);
  if (coverage.incomplete)
    warn("the coverage is incomplete: the program used more addresses than can be counted.");
  const unread = sources.find(({ found, text }) => found && text === undefined);
  if (unread !== undefined)
    warn(`${unread.path} was not read. If it is the program's, give its folder with --source-dir.`);
  else if (sources.length > 0 && !sources.some(({ found }) => found))
    warn("no source file was found. Give their folder with --source-dir.");
}
