export const PROCESSOR_NAME = "pocketcore-speaker";
