/** `:::steps` around a list. It gets no wrapper, so that the side-by-side view pairs it step by step. */
import { aroundList } from "../around-list.js";
import { toProperties } from "../containers.js";

export const steps = aroundList("steps", (list, { attributes }) => ({
  ...list,
  ordered: true,
  data: { hProperties: toProperties("qc-steps", attributes) },
}));
