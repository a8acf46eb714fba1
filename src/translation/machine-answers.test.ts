import { expect, test } from "vitest";
import { findFault, mendAnswer } from "./machine-answers";

const faultOf = (text, answer, locale) =>
  findFault({ template: { text }, context: { before: "", after: "" } }, mendAnswer(answer, text), "en", locale);

test.each([
  ["We meet at 7:30 PM.", "Wir treffen uns um 19:30 Uhr.", "de"],
  ["About 20,000 people came.", "約2万人が来ました。", "ja"],
  ["It costs 1,500 euros.", "يكلف ١٥٠٠ يورو.", "ar"],
  ["Kites of the 1990s", "Les cerfs-volants des années 90", "fr"],
  ["Use 4 spars.", "Nimm vier Stäbe.", "de"],
  ["It was -5 degrees.", "気温は零下5度でした。", "ja"],
  ["Help us localize the docs.", "Hilf uns, die Doku zu übersetzen.", "de"],
  ["| Chrome | 120 | stable |", "| Chrome | 120 | stable |", "fr"],
  ["Frequently asked questions", "FAQ", "ja"],
  ["Please **do not** skip it.", "**Ne** le sautez **pas**.", "fr"],
  ["Note: hold on.", "Hinweis: Halt fest.", "de"],
  ["Hold the line.", '"Halte die Leine."', "de"],
])("for %j, %j is good", (...given) => expect(faultOf(...given)).toBeUndefined());

test.each([
  ["It was -5 degrees.", "Es waren 5 Grad.", "numbers"],
  ["See the [guide]({1}).", "Siehe die Anleitung {1}.", "links"],
  ["Hold the line with both hands.", "Ich kann dabei leider nicht helfen.", "apology"],
  ["Hold the line.", "Gerne! Halte die Leine.", "remark"],
  ["Hold the line.", "Deutsch: Halte die Leine.", "remark"],
  ["Hold the line.", "Halte die Leine. (Note: I used the informal du.)", "remark"],
  ["Never fly", "Never fly", "same as its source"],
])("for %j, %j is not", (text, answer, fault) => expect(faultOf(text, answer, "de")).toContain(fault));
