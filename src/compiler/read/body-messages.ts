/** Strings that the compiler writes into bodies. A site's message files can change any of them. */

export const CALLOUT_KINDS = ["note", "tip", "info", "important", "warning", "caution", "danger", "details"] as const;

export type CalloutKind = (typeof CALLOUT_KINDS)[number];

export const BODY_MESSAGES = {
  "content.footnotes": "Footnotes",
  "content.backToText": "Back to the text",
  "content.copy": "Copy",
  "content.copied": "Copied",
  "content.callout.note": "Note",
  "content.callout.tip": "Tip",
  "content.callout.info": "Info",
  "content.callout.important": "Important",
  "content.callout.warning": "Warning",
  "content.callout.caution": "Caution",
  "content.callout.danger": "Danger",
  "content.callout.details": "Details",
};

export type BodyMessages = typeof BODY_MESSAGES;

/** Model-written, and in the order of `BODY_MESSAGES`. */
const TRANSLATIONS: Record<string, string | undefined> = {
  ar: "الحواشي|العودة إلى النص|نسخ|تم النسخ|ملاحظة|نصيحة|معلومة|مهم|تحذير|تنبيه|خطر|التفاصيل",
  bn: "পাদটীকা|লেখায় ফিরে যান|কপি করুন|কপি হয়েছে|দ্রষ্টব্য|পরামর্শ|তথ্য|গুরুত্বপূর্ণ|সতর্কতা|সাবধান|বিপদ|বিস্তারিত",
  cs: "Poznámky pod čarou|Zpět k textu|Kopírovat|Zkopírováno|Poznámka|Tip|Informace|Důležité|Varování|Pozor|Nebezpečí|Podrobnosti",
  de: "Fußnoten|Zurück zum Text|Kopieren|Kopiert|Hinweis|Tipp|Info|Wichtig|Warnung|Vorsicht|Gefahr|Details",
  el: "Υποσημειώσεις|Επιστροφή στο κείμενο|Αντιγραφή|Αντιγράφηκε|Σημείωση|Συμβουλή|Πληροφορία|Σημαντικό|Προειδοποίηση|Προσοχή|Κίνδυνος|Λεπτομέρειες",
  es: "Notas al pie|Volver al texto|Copiar|Copiado|Nota|Consejo|Información|Importante|Advertencia|Precaución|Peligro|Detalles",
  fa: "پانویس‌ها|بازگشت به متن|کپی|کپی شد|یادداشت|نکته|اطلاعات|مهم|هشدار|احتیاط|خطر|جزئیات",
  fr: "Notes de bas de page|Retour au texte|Copier|Copié|Remarque|Astuce|Information|Important|Avertissement|Attention|Danger|Détails",
  he: "הערות שוליים|חזרה לטקסט|העתקה|הועתק|הערה|טיפ|מידע|חשוב|אזהרה|זהירות|סכנה|פרטים",
  hi: "फ़ुटनोट|पाठ पर लौटें|कॉपी करें|कॉपी हो गया|नोट|सुझाव|जानकारी|महत्वपूर्ण|चेतावनी|सावधानी|ख़तरा|विवरण",
  id: "Catatan kaki|Kembali ke teks|Salin|Tersalin|Catatan|Tips|Info|Penting|Peringatan|Perhatian|Bahaya|Detail",
  it: "Note a piè di pagina|Torna al testo|Copia|Copiato|Nota|Suggerimento|Informazione|Importante|Avviso|Attenzione|Pericolo|Dettagli",
  ja: "脚注|本文に戻る|コピー|コピーしました|メモ|ヒント|情報|重要|警告|注意|危険|詳細",
  ko: "각주|본문으로 돌아가기|복사|복사됨|참고|팁|정보|중요|경고|주의|위험|자세히",
  nl: "Voetnoten|Terug naar de tekst|Kopiëren|Gekopieerd|Opmerking|Tip|Info|Belangrijk|Waarschuwing|Let op|Gevaar|Details",
  pl: "Przypisy|Wróć do tekstu|Kopiuj|Skopiowano|Notatka|Wskazówka|Informacja|Ważne|Ostrzeżenie|Uwaga|Niebezpieczeństwo|Szczegóły",
  pt: "Notas de rodapé|Voltar ao texto|Copiar|Copiado|Nota|Dica|Informação|Importante|Aviso|Cuidado|Perigo|Detalhes",
  ru: "Сноски|Вернуться к тексту|Копировать|Скопировано|Примечание|Совет|Информация|Важно|Предупреждение|Осторожно|Опасно|Подробности",
  sv: "Fotnoter|Tillbaka till texten|Kopiera|Kopierat|Obs|Tips|Info|Viktigt|Varning|Var försiktig|Fara|Detaljer",
  th: "เชิงอรรถ|กลับไปที่เนื้อหา|คัดลอก|คัดลอกแล้ว|หมายเหตุ|เคล็ดลับ|ข้อมูล|สำคัญ|คำเตือน|ข้อควรระวัง|อันตราย|รายละเอียด",
  tr: "Dipnotlar|Metne dön|Kopyala|Kopyalandı|Not|İpucu|Bilgi|Önemli|Uyarı|Dikkat|Tehlike|Ayrıntılar",
  uk: "Примітки|Повернутися до тексту|Копіювати|Скопійовано|Примітка|Порада|Інформація|Важливо|Попередження|Обережно|Небезпека|Докладніше",
  ur: "حواشی|متن پر واپس جائیں|کاپی کریں|کاپی ہو گیا|نوٹ|مشورہ|معلومات|اہم|انتباہ|احتیاط|خطرہ|تفصیلات",
  vi: "Chú thích|Quay lại bài viết|Sao chép|Đã sao chép|Ghi chú|Mẹo|Thông tin|Quan trọng|Cảnh báo|Thận trọng|Nguy hiểm|Chi tiết",
  zh: "脚注|返回正文|复制|已复制|备注|提示|信息|重要|警告|注意|危险|详情",
  "zh-Hant": "註腳|返回內文|複製|已複製|備註|提示|資訊|重要|警告|注意|危險|詳細資訊",
};

/** `pt-BR` → `pt`, `zh-TW` → `zh-Hant`: the language, with its script if that is not its usual one. */
export function localeToWrittenLanguage(locale: string): string {
  const { language, script } = new Intl.Locale(locale).maximize();
  return script === new Intl.Locale(language).maximize().script ? language : `${language}-${script}`;
}

export function builtInBodyMessages(locale: string): BodyMessages | undefined {
  const language = localeToWrittenLanguage(locale);
  if (language === "en") return BODY_MESSAGES;
  const texts = TRANSLATIONS[language]?.split("|");
  return texts && (Object.fromEntries(Object.keys(BODY_MESSAGES).map((id, at) => [id, texts[at]])) as BodyMessages);
}
