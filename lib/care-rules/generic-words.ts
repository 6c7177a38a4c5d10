// Words that a medicine and an allergy can share without being the same drug.

/** Forms, units, and the ordinary words of a list. */
export const FILLER_WORDS = `
  قرص کپسول شربت آمپول ویال سرم پماد کرم ژل قطره اسپری شیاف پودر ساشه محلول سوسپانسیون
  تزریقی خوراکی موضعی چشمی جوشان زیرزبانی استنشاقی پیوسته‌رهش آهسته‌رهش
  میلی گرم میلی‌گرم میکروگرم لیتر میلی‌لیتر سی‌سی واحد عدد
  دارو داروی داروها داروهای حساسیت آلرژی حساس دارد ندارد هیچ است به با از در و هر یک دو نصف
  روز روزی روزانه صبح ظهر عصر شب ساعت قبل بعد غذا مصرف
  tablet tablets tab tabs capsule capsules cap caps syrup drop drops cream ointment gel spray powder sachet
  solution suspension injection ampoule vial inhaler patch suppository oral topical eye
  extended release forte plus er sr xr mg mcg g ml cc iu unit units
  medicine medicines drug drugs allergy allergies allergic none no known to a an the of and with at in
  daily once twice day morning night every hours before after food meals`;

/** They name a medicine only when nothing else does. */
export const SALT_WORDS = `
  سدیم پتاسیم کلسیم منیزیم اسید ویتامین کلرید کلراید هیدروکلرید هیدروکلراید بروماید سولفات فسفات استات سیترات
  کربنات بی‌کربنات نیترات گلوکونات مالئات فومارات تارتارات سوکسینات مزیلات بزیلات اکسید هیدروکسید
  sodium disodium potassium calcium magnesium acid vitamin chloride hydrochloride hcl bromide hydrobromide
  sulfate sulphate phosphate acetate citrate carbonate bicarbonate nitrate gluconate maleate fumarate tartrate
  succinate mesylate besylate oxide hydroxide monohydrate trihydrate`;
