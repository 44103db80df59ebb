/** The `chart` key of a spec. It is all that the spec runner loads of this folder until a spec names a chart. */
import { z } from "zod";
import { fields } from "../yaml-file.ts";

const COVER = fields({
  atLeast: z.number().min(0).max(100).optional().describe("The percentage of transitions; 100 by default"),
  keys: z
    .array(z.union([z.string(), z.number()]))
    .min(1)
    .optional()
    .describe("The keys to use; by default, those that the chart names"),
  moves: z.int().min(1).max(10_000).optional().describe("The most in one sequence; 100 by default"),
  seed: z.int().min(0).optional().describe("For the random moves that are tried when no plan is left"),
});

const CHART = fields({
  file: z.string(),
  outcomes: z
    .enum(["first", "all"])
    .optional()
    .describe("Settle conflicts by document order, the default, or keep every outcome of forks and races"),
  lag: z
    .number()
    .min(0.001)
    .max(3600)
    .optional()
    .describe("For how many seconds the machine may disagree with the chart; 0.1 by default"),
  cover: z
    .union([z.boolean(), COVER])
    .optional()
    .describe("After the steps, generate and run inputs that take every transition"),
});

export const CHART_SCHEMA = z.union([z.string(), CHART]).describe("An SCXML model of the program");

export type ChartFields = z.infer<typeof CHART>;
export type CoverFields = z.infer<typeof COVER>;
