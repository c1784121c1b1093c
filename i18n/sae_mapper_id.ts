<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="id" sourcelanguage="en">
<context><name>SaeMapper</name>
<message><source>"cases" with "sample_size" stand in for the estimate and its precision. Keep one of the two.</source>
    <translation>"cases" dengan "sample_size" menggantikan estimasi dan presisinya. Pertahankan salah satunya.</translation></message>
<message><source>"{cases}" is larger than "{size}", or that is empty, for {areas}. Both must be counts in the sample.</source>
    <translation>"{cases}" lebih besar daripada "{size}", atau kolom itu kosong, untuk {areas}. Keduanya harus berupa cacah dalam sampel.</translation></message>
<message><source>"{cases}" is no whole number for {areas}. If it is a rate, name it as "estimate".</source>
    <translation>"{cases}" bukan bilangan bulat untuk {areas}. Jika itu suatu tingkat, sebutkan sebagai "estimate".</translation></message>
<message><source>"{census}" is taken to be the survey's "{survey}".</source>
    <translation>"{census}" dianggap sama dengan "{survey}" pada survei.</translation></message>
<message><source>"{code}" = {areas}</source>
    <translation>"{code}" = {areas}</translation></message>
<message><source>"{column}" gives a typical RSE of only {rse:.2f}%. Check that it is in percent like "{estimate}", and not a proportion.</source>
    <translation>"{column}" menghasilkan RSE yang umumnya hanya {rse:.2f}%. Pastikan satuannya persen seperti "{estimate}", bukan proporsi.</translation></message>
<message><source>"{column}" gives the region {code} several names: {names}. Choose another column, or more digits.</source>
    <translation>"{column}" memberi wilayah {code} beberapa nama: {names}. Pilih kolom lain, atau tambah digitnya.</translation></message>
<message><source>"{column}" has no population above zero. Choose another column.</source>
    <translation>"{column}" tidak memuat jumlah penduduk di atas nol. Pilih kolom lain.</translation></message>
<message><source>"{column}" holds only 0 and 1, so its mean is estimated as a rate.</source>
    <translation>"{column}" hanya berisi 0 dan 1, sehingga rata-ratanya diestimasi sebagai proporsi.</translation></message>
<message><source>"{column}" is 0</source>
    <translation>"{column}" bernilai 0</translation></message>
<message><source>"{column}" is 0, with no precision, for {areas}. These were used as estimates of 0. If they mean that there is no sample, empty those cells.</source>
    <translation>"{column}" bernilai 0, tanpa presisi, untuk {areas}. Nilai itu digunakan sebagai estimasi 0. Jika artinya tidak ada sampel, kosongkan selnya.</translation></message>
<message><source>"{column}" is an amount, but it is published as "{indicator}", which is a rate.</source>
    <translation>"{column}" adalah besaran, tetapi dipublikasikan sebagai "{indicator}", yang merupakan proporsi.</translation></message>
<message><source>"{column}" is chosen for both coordinates. Choose two columns.</source>
    <translation>"{column}" dipilih untuk kedua koordinat. Pilih dua kolom.</translation></message>
<message><source>"{column}" is empty for {count:,} of the areas, which are in no larger region: {areas}.</source>
    <translation>"{column}" kosong untuk {count:,} area, sehingga area tersebut tidak masuk wilayah induk mana pun: {areas}.</translation></message>
<message><source>"{column}" is empty, so it names no region. Choose another.</source>
    <translation>"{column}" kosong, sehingga tidak menunjukkan wilayah apa pun. Pilih kolom lain.</translation></message>
<message><source>"{column}" must be a column of both the survey and the census, or of the areas, but only {having} has it. {missing}</source>
    <translation>"{column}" harus menjadi kolom survei sekaligus sensus, atau kolom area, tetapi hanya {having} yang memilikinya. {missing}</translation></message>
<message><source>"{column}" must hold one official figure for each region, but differs between the areas of {regions}. Correct it, or choose the column that names the regions.</source>
    <translation>"{column}" harus berisi satu angka resmi per wilayah, tetapi nilainya berbeda antararea di {regions}. Perbaiki, atau pilih kolom yang menunjukkan wilayahnya.</translation></message>
<message><source>"{column}" of {file} has more than {limit} values, too many for periods. Choose the column of the year, or keep fewer years.</source>
    <translation>"{column}" pada {file} memiliki lebih dari {limit} nilai, terlalu banyak untuk periode. Pilih kolom tahun, atau sisakan lebih sedikit tahun.</translation></message>
<message><source>"{estimate}" does not lie between "{lower}" and "{upper}" for {areas}. Check that the bounds are not swapped, and that they are in the unit of the estimate.</source>
    <translation>"{estimate}" tidak berada di antara "{lower}" dan "{upper}" untuk {areas}. Pastikan kedua batas tidak tertukar dan satuannya sama dengan satuan estimasi.</translation></message>
<message><source>"{field}" has no standard errors. Run its model again with an MSE.</source>
    <translation>"{field}" tidak memiliki galat baku. Jalankan ulang modelnya dengan MSE.</translation></message>
<message><source>"{first}" and "{second}" hold the same thing in the same year. Leave one of them out of this step.</source>
    <translation>"{first}" dan "{second}" memuat hal yang sama pada tahun yang sama. Keluarkan salah satunya dari langkah ini.</translation></message>
<message><source>"{first}" and "{second}" in {file} both fit the area {area}. If they are one place, pair them with its code under "matches". If not, write the codes as the areas have them.</source>
    <translation>"{first}" dan "{second}" dalam {file} sama-sama cocok dengan area {area}. Jika keduanya satu tempat, pasangkan dengan kode area itu dalam "matches". Jika bukan, tulis kodenya sesuai kode area.</translation></message>
<message><source>"{key}" does not apply to this kind of outcome. Remove it.</source>
    <translation>"{key}" tidak berlaku untuk jenis indikator ini. Hapuslah.</translation></message>
<message><source>"{key}" has no effect, since it needs {need}. Add that, or remove it.</source>
    <translation>"{key}" tidak berpengaruh, karena memerlukan {need}. Tambahkan itu, atau hapus opsi ini.</translation></message>
<message><source>"{key}" has {count:,} entries, and the limit is {limit:,}. Keep fewer.</source>
    <translation>"{key}" berisi {count:,} entri, sedangkan batasnya {limit:,}. Kurangi jumlahnya.</translation></message>
<message><source>"{key}" is {value}, but can be at most {high:,}.</source>
    <translation>"{key}" bernilai {value}, padahal paling banyak {high:,}.</translation></message>
<message><source>"{key}" is {value}, but must be above 0.</source>
    <translation>"{key}" bernilai {value}, padahal harus lebih dari 0.</translation></message>
<message><source>"{key}" is {value}, but must be at least {low}.</source>
    <translation>"{key}" bernilai {value}, padahal paling sedikit harus {low}.</translation></message>
<message><source>"{layer}" is not a vector layer or a table. Choose another.</source>
    <translation>"{layer}" bukan layer vektor atau tabel. Pilih yang lain.</translation></message>
<message><source>"{line}" is neither a number nor a column of the survey or the areas.</source>
    <translation>"{line}" bukan angka, dan bukan kolom survei maupun area.</translation></message>
<message><source>"{name}" averages {survey} in the survey, but {census} in the census of the same areas, which shifts the estimates. Check that both define and code it alike, or leave it out.</source>
    <translation>Rata-rata "{name}" adalah {survey} dalam survei, tetapi {census} dalam sensus di area yang sama, sehingga estimasi bergeser. Pastikan definisi dan kodenya sama pada keduanya, atau keluarkan variabel tersebut.</translation></message>
<message><source>"{name}" fits several areas: {areas}. Use the code of the one that you mean.</source>
    <translation>"{name}" cocok dengan beberapa area: {areas}. Gunakan kode area yang Anda maksud.</translation></message>
<message><source>"{name}" holds numbers in some periods and words in others. Write it alike.</source>
    <translation>"{name}" berisi angka pada sebagian periode dan kata pada periode lain. Tulislah dengan cara yang sama.</translation></message>
<message><source>"{name}" holds numbers in {survey}, but words in {census}: {words}. Write it alike in both files.</source>
    <translation>"{name}" berisi angka dalam {survey}, tetapi berisi kata dalam {census}: {words}. Samakan penulisannya di kedua berkas.</translation></message>
<message><source>"{name}" in {file} may be the total of a larger region, or the area {area}. Under "matches", pair it with that area's code, or with "" to leave it out.</source>
    <translation>"{name}" pada {file} mungkin jumlah untuk wilayah induk, atau area {area}. Di "matches", pasangkan dengan kode area itu, atau dengan "" untuk mengeluarkannya.</translation></message>
<message><source>"{name}" is a column of the survey, but an area model needs a value for every area. Add a table that has one, such as the census's averages, or choose a household model.</source>
    <translation>"{name}" adalah kolom survei, padahal model tingkat area memerlukan nilai untuk setiap area. Tambahkan tabel yang memuatnya, misalnya rata-rata dari sensus, atau pilih model rumah tangga.</translation></message>
<message><source>"{name}" is listed twice. Keep one.</source>
    <translation>"{name}" tercantum dua kali. Sisakan satu.</translation></message>
<message><source>"{option}" applies only to the transform "log". Remove it.</source>
    <translation>"{option}" hanya berlaku untuk transformasi "log". Hapus pengaturan itu.</translation></message>
<message><source>"{sign}" between cells</source>
    <translation>pemisah "{sign}"</translation></message>
<message><source>"{text}" is not a number, so nothing was entered.</source>
    <translation>"{text}" bukan angka, sehingga tidak ada yang dimasukkan.</translation></message>
<message><source>"{total}" is taken as the whole household's spending, and divided by "{size}".</source>
    <translation>"{total}" dianggap pengeluaran seluruh rumah tangga, dan dibagi dengan "{size}".</translation></message>
<message><source>"{weight}" looks like a person weight, which is the household weight times the household size already. Multiplying it by "{size}" again counts large households twice. Choose the household weight, or leave the survey's size empty.</source>
    <translation>"{weight}" tampaknya penimbang individu, yaitu penimbang rumah tangga yang sudah dikalikan jumlah anggotanya. Jika dikalikan lagi dengan "{size}", rumah tangga besar terhitung ganda. Pilih penimbang rumah tangga, atau kosongkan jumlah anggota pada survei.</translation></message>
<message><source>"{word}" cannot be read as a break. Write numbers without thousands marks, with semicolons between them: 5; 7.5; 10 or 450000; 600000.</source>
    <translation>"{word}" tidak dapat dibaca sebagai batas kelas. Tulis angka tanpa pemisah ribuan, dipisahkan titik koma: 5; 7,5; 10 atau 450000; 600000.</translation></message>
<message><source>({formula})</source>
    <translation>({formula})</translation></message>
<message><source>1 code in the file matches no area.</source>
    <translation>1 kode dalam berkas tidak cocok dengan area mana pun.</translation></message>
<message><source>10th percentile</source>
    <translation>Persentil ke-10</translation></message>
<message><source>2 adds the neighbours' neighbours.</source>
    <translation>Orde 2 menyertakan tetangga dari tetangga.</translation></message>
<message><source>25th percentile</source>
    <translation>Persentil ke-25</translation></message>
<message><source>75th percentile</source>
    <translation>Persentil ke-75</translation></message>
<message><source>90th percentile</source>
    <translation>Persentil ke-90</translation></message>
<message><source>95% interval</source>
    <translation>Selang 95%</translation></message>
<message><source>95% interval of the rank</source>
    <translation>Selang 95% peringkat</translation></message>
<message><source>A Beta model is for rates, and {indicator} is an amount. Use the Fay-Herriot model (fh) or, if it is a rate, set its unit to percent or proportion.</source>
    <translation>Model Beta ditujukan untuk proporsi, sedangkan {indicator} berupa besaran. Gunakan model Fay-Herriot (fh) atau, jika indikator itu proporsi, atur satuannya menjadi persen atau proporsi.</translation></message>
<message><source>A Beta model needs rates from 0 to {top:g}, but {indicator} is outside that range in: {areas}. Check its values and unit, or use the Fay-Herriot model (fh).</source>
    <translation>Model Beta memerlukan nilai dari 0 sampai {top:g}, tetapi {indicator} berada di luar rentang itu di: {areas}. Periksa nilai dan satuannya, atau gunakan model Fay-Herriot (fh).</translation></message>
<message><source>A change is between two periods. Name two, such as 2021 and 2024.</source>
    <translation>Perubahan adalah antara dua periode. Sebutkan dua, misalnya 2021 dan 2024.</translation></message>
<message><source>A change is clear if its 95% interval excludes zero. Of 20 unchanged areas, one may still seem to change.</source>
    <translation>Perubahan disebut jelas jika selang 95%-nya tidak memuat nol. Dari 20 area yang tidak berubah, satu masih dapat tampak berubah.</translation></message>
<message><source>A change needs periods. Set a table's "period", or remove "change".</source>
    <translation>Perubahan memerlukan periode. Tetapkan "period" pada suatu tabel, atau hapus "change".</translation></message>
<message><source>A check could not be made, so a fault may have gone unseen. {why}</source>
    <translation>Ada pemeriksaan yang tidak dapat dilakukan, sehingga kesalahan bisa saja terlewat. {why}</translation></message>
<message><source>A check failed for other figures of this run: {fits}. Mend or remove them before you publish.</source>
    <translation>Ada pemeriksaan yang gagal untuk angka lain dalam analisis ini: {fits}. Perbaiki atau hapus sebelum publikasi.</translation></message>
<message><source>A check failed, so the RSE does not show how reliable these estimates are.</source>
    <translation>Ada pemeriksaan yang gagal, sehingga RSE tidak menunjukkan seberapa akurat estimasi ini.</translation></message>
<message><source>A check failed. Do not publish these figures until it is mended.</source>
    <translation>Ada pemeriksaan yang gagal. Jangan publikasikan angka ini sebelum diperbaiki.</translation></message>
<message><source>A check failed. {finding}</source>
    <translation>Ada pemeriksaan yang gagal. {finding}</translation></message>
<message><source>A cluster effect needs areas with several clusters and clusters with several households, but the survey has {clusters:,} clusters in {areas:,} areas, and {rows:,} households. Turn it off.</source>
    <translation>Efek klaster memerlukan area dengan beberapa klaster dan klaster dengan beberapa rumah tangga, tetapi survei memuat {clusters:,} klaster di {areas:,} area, dan {rows:,} rumah tangga. Nonaktifkan efek tersebut.</translation></message>
<message><source>A cluster effect needs the survey's clusters. Choose the cluster column, or turn it off.</source>
    <translation>Efek klaster memerlukan klaster survei. Pilih kolom klaster, atau nonaktifkan efek tersebut.</translation></message>
<message><source>A cluster of "{column}" lies in {areas:.0f} areas on average. If clusters are numbered anew in each area, choose a column that is unique in the whole survey: otherwise the standard errors of larger regions are wrong.</source>
    <translation>Satu klaster "{column}" rata-rata berada di {areas:.0f} area. Jika penomoran klaster diulang di tiap area, pilih kolom yang unik di seluruh survei; jika tidak, galat baku wilayah induk akan keliru.</translation></message>
<message><source>A column for each year was turned into rows, so {file} has several rows for each area. Keep one year with a further step, or add the file as an area table.</source>
    <translation>Kolom per tahun telah diubah menjadi baris, sehingga {file} memiliki beberapa baris untuk tiap area. Ambil satu tahun dengan langkah tambahan, atau tambahkan berkas ini sebagai tabel area.</translation></message>
<message><source>A column of the areas. It gives the number of people affected.</source>
    <translation>Kolom area. Dipakai untuk jumlah orang yang terdampak.</translation></message>
<message><source>A column that has this name already is replaced.</source>
    <translation>Kolom yang sudah bernama ini akan diganti.</translation></message>
<message><source>A comparison needs two different areas, but has: {areas}.</source>
    <translation>Perbandingan memerlukan dua area yang berbeda, tetapi yang diberikan: {areas}.</translation></message>
<message><source>A condition needs a column and a value. Complete the one on "{name}".</source>
    <translation>Syarat memerlukan kolom dan nilai. Lengkapi syarat pada "{name}".</translation></message>
<message><source>A covariate from another layer needs polygons. Choose a polygon layer as the areas.</source>
    <translation>Variabel penyerta dari layer lain memerlukan poligon. Pilih layer poligon sebagai area.</translation></message>
<message><source>A covariate of the model {label} is missing in {count:,} of the areas, which get no estimate: {areas}.</source>
    <translation>Ada variabel penyerta model {label} yang kosong di {count:,} area, sehingga area tersebut tidak diestimasi: {areas}.</translation></message>
<message><source>A covariate stays below this line</source>
    <translation>Variabel di bawah garis ini dipertahankan</translation></message>
<message><source>A covariate's layer mixes points, lines and polygons. Choose a layer of one kind.</source>
    <translation>Layer suatu variabel penyerta berisi campuran titik, garis, dan poligon. Pilih layer dengan satu jenis geometri.</translation></message>
<message><source>A dash marks what is not counted.</source>
    <translation>Tanda hubung berarti tidak dihitung.</translation></message>
<message><source>A few very rich households decide inequality here, and most areas' samples miss theirs. So the intervals for inequality cannot be relied on: the most unequal areas will lie above them.</source>
    <translation>Ketimpangan di sini ditentukan oleh sedikit rumah tangga yang sangat kaya, dan sampel sebagian besar area tidak mencakupnya. Jadi selang untuk ketimpangan tidak dapat diandalkan: area yang paling timpang akan berada di atasnya.</translation></message>
<message><source>A file, or a layer of this project with its joins and filter</source>
    <translation>Berkas, atau layer proyek ini beserta join dan filternya</translation></message>
<message><source>A geometric mean is above zero, but its official figure is not for {regions}. Correct it, or leave it empty.</source>
    <translation>Rata-rata geometrik selalu di atas nol, tetapi angka resminya untuk {regions} tidak. Perbaiki atau kosongkan.</translation></message>
<message><source>A household model needs a survey. Add one, or choose an area model.</source>
    <translation>Model rumah tangga memerlukan survei. Tambahkan survei, atau pilih model tingkat area.</translation></message>
<message><source>A household model needs each covariate under one name, with the same categories, in both tables.</source>
    <translation>Model rumah tangga memerlukan tiap variabel penyerta dengan nama dan kategori yang sama di kedua tabel.</translation></message>
<message><source>A large change is a sign of a poor model. A region without a change was left as it was.</source>
    <translation>Perubahan yang besar menandakan model yang kurang baik. Wilayah tanpa angka perubahan tidak disesuaikan.</translation></message>
<message><source>A lower {criterion} is better.</source>
    <translation>{criterion} yang lebih rendah lebih baik.</translation></message>
<message><source>A map without other labels has the first {count} areas of its table.</source>
    <translation>Pada peta tanpa label lain, hanya {count} area pertama dalam tabel yang diberi nomor.</translation></message>
<message><source>A missing layer</source>
    <translation>Layer yang hilang</translation></message>
<message><source>A mixture of two distributions allows for skewness and outliers.</source>
    <translation>Campuran dua sebaran digunakan untuk menampung kemencengan dan pencilan.</translation></message>
<message><source>A model for each period fits better than one for all, so the periods are fitted apart.</source>
    <translation>Model untuk tiap periode lebih cocok daripada satu model untuk semua, sehingga tiap periode dimodelkan terpisah.</translation></message>
<message><source>A model gains most where the sample is small, and approaches the direct estimate where it is large.</source>
    <translation>Model paling bermanfaat jika sampel kecil, dan mendekati estimasi langsung jika sampel besar.</translation></message>
<message><source>A name without a number is that of a larger region.</source>
    <translation>Nama tanpa nomor adalah nama wilayah induk.</translation></message>
<message><source>A new file for each run</source>
    <translation>Berkas baru setiap kali dijalankan</translation></message>
<message><source>A number</source>
    <translation>Sebuah angka</translation></message>
<message><source>A number on the map is the area's place in the table below.</source>
    <translation>Nomor pada peta menunjukkan urutan area dalam tabel di bawah.</translation></message>
<message><source>A percentile is the value below which that percentage of the population lies.</source>
    <translation>Persentil adalah nilai yang di bawahnya terdapat sekian persen penduduk.</translation></message>
<message><source>A point this far outside gets the nearest area.</source>
    <translation>Titik yang berada sejauh ini di luar dimasukkan ke area terdekat.</translation></message>
<message><source>A poverty line must be above 0, but the column "{column}" has {value}. Correct those cells.</source>
    <translation>Garis kemiskinan harus lebih dari 0, tetapi kolom "{column}" berisi {value}. Perbaiki sel tersebut.</translation></message>
<message><source>A rate</source>
    <translation>Persentase</translation></message>
<message><source>A rate is typed in percent.</source>
    <translation>Proporsi diketik dalam persen.</translation></message>
<message><source>A rate lies between 0 and {top}. Correct it for {names}.</source>
    <translation>Nilainya harus antara 0 dan {top}. Perbaiki untuk {names}.</translation></message>
<message><source>A rate, such as stunting or unemployment</source>
    <translation>Persentase, misalnya stunting atau pengangguran</translation></message>
<message><source>A region's figure is made from those of its areas. Choose the level of the areas to see them.</source>
    <translation>Angka suatu wilayah disusun dari angka area-areanya. Pilih tingkat area untuk melihatnya.</translation></message>
<message><source>A region's figure weighs its areas by their population. Choose its column. If no table has one, add a table with it under Covariates, Area tables.</source>
    <translation>Angka wilayah menimbang areanya menurut jumlah penduduk. Pilih kolomnya. Jika belum ada, tambahkan tabelnya di Variabel penyerta, Tabel area.</translation></message>
<message><source>A region's {indicator} is not the average of its areas' values, so it cannot be benchmarked. Remove its official figure.</source>
    <translation>{indicator} suatu wilayah bukan rata-rata nilai areanya, sehingga benchmarking tidak dapat dilakukan. Hapus angka resminya.</translation></message>
<message><source>A region's {indicator} is not the average of its areas' values, so {label} gives none for the larger regions. Use their direct estimate or a model of the census's households, or run this model with the regions as its areas.</source>
    <translation>{indicator} suatu wilayah induk bukan rata-rata nilai area di dalamnya, sehingga {label} tidak memberikannya untuk wilayah induk. Gunakan estimasi langsungnya atau model rumah tangga sensus, atau jalankan model ini dengan wilayah induk itu sebagai areanya.</translation></message>
<message><source>A regression on the survey's households predicts the welfare of every household of the census. It has no effect for each area, so it misses whatever sets an area apart beyond its covariates.</source>
    <translation>Regresi pada rumah tangga survei memprediksi kesejahteraan setiap rumah tangga sensus. Regresi ini tidak memuat efek area, sehingga tidak menangkap kekhasan area di luar variabel penyertanya.</translation></message>
<message><source>A regression relates each surveyed household's welfare to covariates that the census has too, with an effect for each area that the covariates do not explain.</source>
    <translation>Regresi menghubungkan kesejahteraan tiap rumah tangga survei dengan variabel penyerta yang juga ada dalam sensus, ditambah efek acak tiap area yang tidak dijelaskan variabel penyerta.</translation></message>
<message><source>A residual beyond {limit:.1f}, up or down, is an outlier.</source>
    <translation>Residual yang nilai mutlaknya melebihi {limit:.1f} adalah pencilan.</translation></message>
<message><source>A result is saved as a GeoPackage, so the name {file} must end in .gpkg.</source>
    <translation>Hasil disimpan sebagai GeoPackage, sehingga nama {file} harus berakhiran .gpkg.</translation></message>
<message><source>A rising line means that neighbours are alike. For a model's residuals it should not rise; for those of a spatial model it usually falls.</source>
    <translation>Garis yang naik berarti area yang bertetangga saling mirip. Untuk residual model, garis seharusnya tidak naik; untuk residual model spasial, garis biasanya turun.</translation></message>
<message><source>A shapefile holds at most {most} fields. Add fewer, or use a GeoPackage.</source>
    <translation>Shapefile menampung paling banyak {most} kolom. Kurangi kolom yang ditambahkan, atau gunakan GeoPackage.</translation></message>
<message><source>A shapefile is several files, and {missing} is missing. Copy all the files of that name into one folder.</source>
    <translation>Shapefile terdiri atas beberapa berkas, dan {missing} tidak ditemukan. Salin semua berkas yang bernama sama ke satu folder.</translation></message>
<message><source>A shapefile needs geometry, and holds at most {most} fields. Save as a GeoPackage or CSV.</source>
    <translation>Shapefile memerlukan geometri dan menampung paling banyak {most} kolom. Simpan sebagai GeoPackage atau CSV.</translation></message>
<message><source>A shapefile would cut the text in "{name}". Save as a GeoPackage.</source>
    <translation>Shapefile akan memotong teks dalam "{name}". Simpan sebagai GeoPackage.</translation></message>
<message><source>A shift applies only to the transform "log". Remove it.</source>
    <translation>Pergeseran hanya berlaku untuk transformasi "log". Hapus pergeseran tersebut.</translation></message>
<message><source>A slope above 1 is usual, since each estimate contains part of the direct one.</source>
    <translation>Kemiringan di atas 1 adalah wajar, karena tiap estimasi memuat sebagian estimasi langsung.</translation></message>
<message><source>A small RSE does not make a model right: it holds only if the model's checks pass.</source>
    <translation>RSE yang kecil tidak menjamin model benar: RSE hanya berlaku jika model lolos pemeriksaan.</translation></message>
<message><source>A small p-value means that chance hardly explains the figure. The verdict weighs its size too.</source>
    <translation>Nilai-p yang kecil berarti angka tersebut kecil kemungkinannya terjadi secara kebetulan. Kesimpulan juga menimbang besarnya angka itu.</translation></message>
<message><source>A spatial model needs to know which areas are neighbours, and no polygons were read. In QGIS, choose a polygon layer as the areas. Otherwise name a neighbours file (GAL or GWT), or choose a model that is not spatial.</source>
    <translation>Model spasial perlu mengetahui area mana yang bertetangga, tetapi tidak ada poligon yang dibaca. Di QGIS, pilih layer poligon sebagai area. Selain itu, tentukan berkas ketetanggaan (GAL atau GWT), atau pilih model nonspasial.</translation></message>
<message><source>A spline needs a numeric covariate with at least {needed} different values, which "{name}" is not. Use it as an ordinary covariate.</source>
    <translation>Spline memerlukan variabel penyerta numerik dengan paling sedikit {needed} nilai berbeda, dan "{name}" tidak memenuhinya. Gunakan sebagai variabel penyerta biasa.</translation></message>
<message><source>A spline of the areas' positions needs a polygon for every area, but these have none: {areas}. Mend the layer, or remove that spline.</source>
    <translation>Spline posisi area memerlukan poligon untuk setiap area, tetapi area berikut tidak memilikinya: {areas}. Perbaiki layernya, atau hapus spline tersebut.</translation></message>
<message><source>A spline of the areas' positions needs at least 6 sampled areas, and its knots as a number.</source>
    <translation>Spline posisi area memerlukan paling sedikit 6 area tersampel, dan knotnya dinyatakan sebagai jumlah.</translation></message>
<message><source>A spline of the areas' positions needs polygons. Choose a polygon layer as the areas, or remove that spline.</source>
    <translation>Spline posisi area memerlukan poligon. Pilih layer poligon sebagai area, atau hapus spline tersebut.</translation></message>
<message><source>A spline runs away outside the sampled range: lower its degree, or remove it.</source>
    <translation>Spline menyimpang jauh di luar rentang sampel: turunkan derajatnya, atau hapus.</translation></message>
<message><source>A spreadsheet has rounded the codes. Export the file again, with the codes as text.</source>
    <translation>Kode telah dibulatkan oleh program lembar kerja. Ekspor ulang berkas dengan kode sebagai teks.</translation></message>
<message><source>A survey has too few households in a small area to give a reliable figure for it. Small area estimation makes up for that with what is known of every area, and with the samples of the other areas.</source>
    <translation>Sampel rumah tangga suatu survei di area kecil terlalu sedikit untuk menghasilkan angka yang akurat. Pendugaan area kecil mengatasinya dengan informasi yang tersedia untuk setiap area, serta dengan sampel area lain.</translation></message>
<message><source>A survey with "location" takes no "area", "name" or "matches". Keep the codes or the points.</source>
    <translation>Survei dengan "location" tidak memakai "area", "name", atau "matches". Pertahankan kodenya atau titiknya.</translation></message>
<message><source>A weighted fit needs the survey's weights. Choose the weight column, or turn it off.</source>
    <translation>Pendugaan tertimbang memerlukan penimbang survei. Pilih kolom penimbang, atau nonaktifkan opsi tersebut.</translation></message>
<message><source>A3</source>
    <translation>A3</translation></message>
<message><source>A4</source>
    <translation>A4</translation></message>
<message><source>A4, or A3 for many areas</source>
    <translation>A4, atau A3 jika areanya banyak</translation></message>
<message><source>AIC</source>
    <translation>AIC</translation></message>
<message><source>Above the lowest</source>
    <translation>Selisih dari terendah</translation></message>
<message><source>Above the threshold</source>
    <translation>Di atas ambang</translation></message>
<message><source>Accept all suggestions</source>
    <translation>Terima semua saran</translation></message>
<message><source>Add</source>
    <translation>Tambah</translation></message>
<message><source>Add a covariate</source>
    <translation>Tambah variabel penyerta</translation></message>
<message><source>Add a covariate that describes the areas that stand apart.</source>
    <translation>Tambahkan variabel penyerta yang menggambarkan area yang menyimpang.</translation></message>
<message><source>Add a covariate that describes those areas.</source>
    <translation>Tambahkan variabel penyerta yang mencirikan area tersebut.</translation></message>
<message><source>Add a covariate that tells this region apart, or benchmark.</source>
    <translation>Tambahkan variabel penyerta yang membedakan wilayah ini, atau lakukan benchmarking.</translation></message>
<message><source>Add a curve</source>
    <translation>Tambah kurva</translation></message>
<message><source>Add a model, or publish larger areas.</source>
    <translation>Tambahkan model, atau publikasikan untuk area yang lebih luas.</translation></message>
<message><source>Add a rate or an average</source>
    <translation>Tambah persentase atau rata-rata</translation></message>
<message><source>Add a spatial effect</source>
    <translation>Tambahkan efek spasial</translation></message>
<message><source>Add a step</source>
    <translation>Tambah langkah</translation></message>
<message><source>Add a test</source>
    <translation>Tambah syarat</translation></message>
<message><source>Add all result fields to my own layer</source>
    <translation>Tambahkan semua kolom hasil ke layer saya</translation></message>
<message><source>Add an effect for each cluster</source>
    <translation>Tambahkan efek tiap klaster</translation></message>
<message><source>Add an indicator</source>
    <translation>Tambah indikator</translation></message>
<message><source>Add another table</source>
    <translation>Tambah tabel lain</translation></message>
<message><source>Add before the transform</source>
    <translation>Tambah sebelum transformasi</translation></message>
<message><source>Add covariates that tell the areas apart.</source>
    <translation>Tambahkan variabel penyerta yang membedakan area.</translation></message>
<message><source>Add each area's census means of the covariates</source>
    <translation>Tambahkan rata-rata sensus variabel penyerta di tiap area</translation></message>
<message><source>Add it again</source>
    <translation>Tambahkan kembali</translation></message>
<message><source>Add rows up by group</source>
    <translation>Jumlahkan baris per kelompok</translation></message>
<message><source>Add the columns of another table</source>
    <translation>Tambahkan kolom dari tabel lain</translation></message>
<message><source>Add the columns of {table}, matched by {columns}.</source>
    <translation>Tambahkan kolom dari {table}, dicocokkan menurut {columns}.</translation></message>
<message><source>Add the estimates</source>
    <translation>Tambahkan estimasi</translation></message>
<message><source>Add the map of clusters (LISA)</source>
    <translation>Tambahkan peta klaster (LISA)</translation></message>
<message><source>Add them up by area</source>
    <translation>Jumlahkan per area</translation></message>
<message><source>Add this model's fields to my own layer</source>
    <translation>Tambahkan kolom model ini ke layer saya</translation></message>
<message><source>Adjust by</source>
    <translation>Penyesuaian</translation></message>
<message><source>Adjust the estimates so that they add up</source>
    <translation>Sesuaikan estimasi agar agregatnya selaras</translation></message>
<message><source>Adjusted REML, never a zero variance</source>
    <translation>Adjusted REML, varians tidak pernah nol</translation></message>
<message><source>After</source>
    <translation>Sesudah</translation></message>
<message><source>After benchmarking</source>
    <translation>Setelah benchmarking</translation></message>
<message><source>After the transform "{transform}"</source>
    <translation>Setelah transformasi "{transform}"</translation></message>
<message><source>Agree with</source>
    <translation>Sesuaikan dengan</translation></message>
<message><source>Agree with official figures (benchmarking)</source>
    <translation>Selaraskan dengan angka resmi (benchmarking)</translation></message>
<message><source>Agreement with the direct estimates</source>
    <translation>Kesesuaian dengan estimasi langsung</translation></message>
<message><source>All are compared on the same {count:,} areas: those where the direct estimate has an RSE.</source>
    <translation>Semua dibandingkan pada {count:,} area yang sama: yang estimasi langsungnya memiliki RSE.</translation></message>
<message><source>All areas have the same value, so there is no pattern to test.</source>
    <translation>Semua area bernilai sama, sehingga tidak ada pola untuk diuji.</translation></message>
<message><source>All areas together</source>
    <translation>Gabungan semua area</translation></message>
<message><source>All areas together come to {model}, but the survey gives {direct}.</source>
    <translation>Gabungan semua area bernilai {model}, sedangkan survei memberikan {direct}.</translation></message>
<message><source>All candidates</source>
    <translation>Semua calon</translation></message>
<message><source>All files</source>
    <translation>Semua berkas</translation></message>
<message><source>All of them</source>
    <translation>Semuanya</translation></message>
<message><source>All or nearly all sampled areas have one cluster, so the sampling variances of {indicator} come from the differences between households within each area. They are too small, and the results look more precise than they are. Larger areas would avoid this.</source>
    <translation>Semua atau hampir semua area tersampel hanya memiliki satu klaster, sehingga varians sampling {indicator} dihitung dari perbedaan antarrumah tangga dalam tiap area. Varians ini terlalu kecil, dan hasilnya tampak lebih presisi daripada sebenarnya. Area yang lebih luas mencegah hal ini.</translation></message>
<message><source>All periods are fitted together: each area has a lasting effect, and a passing one that fades from period to period. So each estimate also borrows from the area's other periods. The periods' samples are taken as independent, which a survey that returns to the same households does not quite meet.</source>
    <translation>Semua periode dimodelkan bersama: tiap area memiliki efek yang menetap, dan efek sementara yang memudar dari periode ke periode. Jadi tiap estimasi juga meminjam dari periode lain area itu. Sampel antarperiode dianggap saling bebas, yang tidak sepenuhnya terpenuhi pada survei yang mendatangi kembali rumah tangga yang sama.</translation></message>
<message><source>All periods, on the same classes</source>
    <translation>Semua periode, dengan kelas yang sama</translation></message>
<message><source>All weigh the same</source>
    <translation>Semua berpenimbang sama</translation></message>
<message><source>All {rows:,} rows are poor at this line. Check the line and its unit.</source>
    <translation>Semua {rows:,} baris miskin pada garis ini. Periksa garis dan satuannya.</translation></message>
<message><source>All {rows:,} rows have the value {value}. Choose another column.</source>
    <translation>Semua {rows:,} baris bernilai {value}. Pilih kolom lain.</translation></message>
<message><source>Allowance in metres</source>
    <translation>Kelonggaran dalam meter</translation></message>
<message><source>Also estimate for</source>
    <translation>Estimasi juga untuk</translation></message>
<message><source>Also estimate these larger regions</source>
    <translation>Estimasi juga untuk wilayah induk ini</translation></message>
<message><source>Among the poorest</source>
    <translation>Termasuk termiskin</translation></message>
<message><source>Among the worst off</source>
    <translation>Termasuk yang terburuk</translation></message>
<message><source>Among those for whom</source>
    <translation>Di antara yang memenuhi</translation></message>
<message><source>Amounts</source>
    <translation>Besaran</translation></message>
<message><source>Amounts are compared as the tables have them. Their change includes any rise in prices.</source>
    <translation>Nilai uang dibandingkan sebagaimana tercantum dalam tabel. Perubahannya mencakup kenaikan harga.</translation></message>
<message><source>Amounts: only give the census's column the survey's name</source>
    <translation>Besaran: cukup beri kolom sensus nama kolom survei</translation></message>
<message><source>An amount</source>
    <translation>Besaran</translation></message>
<message><source>An analysis file holds keys such as "areas" and "models" in curly brackets.</source>
    <translation>Berkas analisis memuat kunci seperti "areas" dan "models" dalam kurung kurawal.</translation></message>
<message><source>An area is coloured where its neighbours are higher or lower than chance explains (LISA, Anselin 1995). About one in twenty stands out by chance alone, and a model that borrows from neighbours makes clusters look stronger.</source>
    <translation>Suatu area diwarnai jika tetangganya lebih tinggi atau lebih rendah daripada yang dapat dijelaskan oleh kebetulan (LISA, Anselin 1995). Sekitar satu dari dua puluh menonjol karena kebetulan saja, dan model yang meminjam dari tetangga membuat klaster tampak lebih kuat.</translation></message>
<message><source>An area's neighbours are the {k} nearest areas, and the nearer ones count for more.</source>
    <translation>Tetangga suatu area adalah {k} area terdekat, dan yang lebih dekat berbobot lebih besar.</translation></message>
<message><source>An area's neighbours are the {k} nearest areas.</source>
    <translation>Tetangga suatu area adalah {k} area terdekat.</translation></message>
<message><source>An atlas has a page for each larger region. Choose the column that names them, or the code's first digits.</source>
    <translation>Atlas memuat satu halaman untuk setiap wilayah induk. Pilih kolom yang memuat namanya, atau digit awal kode.</translation></message>
<message><source>An average</source>
    <translation>Rata-rata</translation></message>
<message><source>An average, such as years of schooling</source>
    <translation>Rata-rata, misalnya lama sekolah</translation></message>
<message><source>An effective size gives the precision of a rate only. If "{column}" is one, set "unit" to "proportion" or "percent".</source>
    <translation>Ukuran sampel efektif hanya menyatakan presisi suatu proporsi. Jika "{column}" adalah proporsi, atur "unit" menjadi "proportion" atau "percent".</translation></message>
<message><source>An empty cell is a figure that does not exist.</source>
    <translation>Sel kosong berarti angka tidak tersedia.</translation></message>
<message><source>An estimate is reliable up to an RSE of {caution:.0f}%, to be used with caution up to {unreliable:.0f}%, and unreliable beyond. A small rate has a large RSE even when its error is small, so read the standard error too. A 95% interval is meant to hold the true value in 95 areas of 100, if the model and the data are right.</source>
    <translation>Estimasi tergolong akurat jika RSE tidak melebihi {caution:.0f}%, perlu digunakan dengan hati-hati sampai {unreliable:.0f}%, dan tidak akurat di atas itu. Proporsi yang kecil memiliki RSE besar meskipun galatnya kecil, jadi perhatikan juga galat bakunya. Selang kepercayaan 95% diharapkan memuat nilai sebenarnya pada 95 dari 100 area, jika model dan datanya benar.</translation></message>
<message><source>An island's link</source>
    <translation>Penghubung pulau</translation></message>
<message><source>An outcome needs "when", for a rate, or else an "indicator", such as "mean".</source>
    <translation>Indikator tambahan memerlukan "when" untuk persentase, atau "indicator", misalnya "mean".</translation></message>
<message><source>Analyses and results</source>
    <translation>Analisis dan hasil</translation></message>
<message><source>Analysis</source>
    <translation>Analisis</translation></message>
<message><source>Analysis file</source>
    <translation>Berkas analisis</translation></message>
<message><source>Analytic</source>
    <translation>Analitik</translation></message>
<message><source>Another table begins in row {row} of {file}, and its header has no column "{column}" or has it twice. Name the columns alike in both tables, or keep one table.</source>
    <translation>Tabel lain dimulai di baris {row} pada {file}, dan baris judulnya tidak memiliki kolom "{column}" atau memilikinya dua kali. Samakan nama kolom di kedua tabel, atau sisakan satu tabel.</translation></message>
<message><source>Another table has periods, but the one with "{column}" has none. Set its "period" too, or keep one period of the other table.</source>
    <translation>Tabel lain memiliki periode, tetapi tabel yang memuat "{column}" tidak. Tetapkan juga "period" untuknya, atau sisakan satu periode pada tabel lain itu.</translation></message>
<message><source>Another table has periods, but the survey has none. Set the survey's "period" too, or keep one period of the other table.</source>
    <translation>Tabel lain memiliki periode, tetapi survei tidak. Tetapkan juga "period" pada survei, atau sisakan satu periode pada tabel lain itu.</translation></message>
<message><source>Any other value</source>
    <translation>Nilai lainnya</translation></message>
<message><source>Apply and run again</source>
    <translation>Terapkan dan jalankan lagi</translation></message>
<message><source>Arcsine</source>
    <translation>Arcsin</translation></message>
<message><source>Arcsine, for rates</source>
    <translation>Arcsin, untuk proporsi</translation></message>
<message><source>Area</source>
    <translation>Area</translation></message>
<message><source>Area A</source>
    <translation>Area A</translation></message>
<message><source>Area B</source>
    <translation>Area B</translation></message>
<message><source>Area code</source>
    <translation>Kode area</translation></message>
<message><source>Area code in the census</source>
    <translation>Kode area dalam sensus</translation></message>
<message><source>Area code in the survey</source>
    <translation>Kode area dalam survei</translation></message>
<message><source>Area code or name</source>
    <translation>Kode atau nama area</translation></message>
<message><source>Area covariates</source>
    <translation>Variabel penyerta area</translation></message>
<message><source>Area effects</source>
    <translation>Efek area</translation></message>
<message><source>Area name</source>
    <translation>Nama area</translation></message>
<message><source>Area table</source>
    <translation>Tabel area</translation></message>
<message><source>Area tables</source>
    <translation>Tabel area</translation></message>
<message><source>Area-level model</source>
    <translation>Model tingkat area</translation></message>
<message><source>Areas</source>
    <translation>Area</translation></message>
<message><source>Areas are found by</source>
    <translation>Area dicari menurut</translation></message>
<message><source>Areas are named only where there is room.</source>
    <translation>Nama area hanya dicantumkan jika ruangnya cukup.</translation></message>
<message><source>Areas are neighbours if their centres are at most {radius} apart.</source>
    <translation>Area dianggap bertetangga jika jarak antarpusatnya paling jauh {radius}.</translation></message>
<message><source>Areas are neighbours if they share a stretch of border.</source>
    <translation>Area dianggap bertetangga jika berbatasan sisi.</translation></message>
<message><source>Areas are neighbours if they touch.</source>
    <translation>Area dianggap bertetangga jika bersinggungan.</translation></message>
<message><source>Areas at or below it (%)</source>
    <translation>Persentase kumulatif area (%)</translation></message>
<message><source>Areas matched</source>
    <translation>Area yang cocok</translation></message>
<message><source>Areas missing</source>
    <translation>Area tanpa data</translation></message>
<message><source>Areas outside the sampled range</source>
    <translation>Area di luar rentang sampel</translation></message>
<message><source>Areas that have no row in {file}: {count:,}. They are: {areas}.</source>
    <translation>Area yang tidak memiliki baris dalam {file}: {count:,}, yaitu: {areas}.</translation></message>
<message><source>Areas that share a border (rook)</source>
    <translation>Area yang berbatasan sisi (rook)</translation></message>
<message><source>Areas that touch (queen)</source>
    <translation>Area yang bersinggungan (queen)</translation></message>
<message><source>Areas whose direct and model intervals do not overlap</source>
    <translation>Area yang selang langsung dan selang modelnya tidak beririsan</translation></message>
<message><source>Areas whose intervals overlap widely cannot be ranked with confidence.</source>
    <translation>Area yang selangnya banyak beririsan tidak dapat diperingkat dengan pasti.</translation></message>
<message><source>Areas with a Cook's distance above {limit:.2g}: {count:,}. About one in twenty is usual.</source>
    <translation>Area dengan jarak Cook di atas {limit:.2g}: {count:,}. Sekitar satu dari dua puluh adalah wajar.</translation></message>
<message><source>Areas with no sample, predicted by the model: {count:,}.</source>
    <translation>Area tidak tersampel yang diprediksi model: {count:,}.</translation></message>
<message><source>Areas with rows in some periods only: {codes}.</source>
    <translation>Area yang hanya memiliki baris pada sebagian periode: {codes}.</translation></message>
<message><source>Areas within a distance</source>
    <translation>Area dalam jarak tertentu</translation></message>
<message><source>Areas without a row</source>
    <translation>Area tanpa baris</translation></message>
<message><source>Areas without a row: {areas}.</source>
    <translation>Area tanpa baris: {areas}.</translation></message>
<message><source>Areas, RSE &gt; {rse:.0f}%</source>
    <translation>Area, RSE &gt; {rse:.0f}%</translation></message>
<message><source>Areas, from the highest value</source>
    <translation>Area, dari nilai tertinggi</translation></message>
<message><source>Areas, from the lowest value</source>
    <translation>Area, dari nilai terendah</translation></message>
<message><source>Areas, in the order of the RSE ({model})</source>
    <translation>Area, diurutkan menurut RSE ({model})</translation></message>
<message><source>Areas: {count:,}.</source>
    <translation>Jumlah area: {count:,}.</translation></message>
<message><source>Arithmetic, such as spending per head</source>
    <translation>Hitungan, misalnya pengeluaran per kapita</translation></message>
<message><source>As any other value</source>
    <translation>Seperti nilai lainnya</translation></message>
<message><source>As listed in a file</source>
    <translation>Sesuai daftar dalam berkas</translation></message>
<message><source>As the survey gives them</source>
    <translation>Apa adanya dari survei</translation></message>
<message><source>As they are</source>
    <translation>Apa adanya</translation></message>
<message><source>Ask: is A poorer than B?</source>
    <translation>Bandingkan: apakah A lebih miskin daripada B?</translation></message>
<message><source>Atlas pages</source>
    <translation>Halaman atlas</translation></message>
<message><source>Atlas: a page for each larger region</source>
    <translation>Atlas: satu halaman per wilayah induk</translation></message>
<message><source>Automatic</source>
    <translation>Otomatis</translation></message>
<message><source>Automatic choice</source>
    <translation>Pemilihan otomatis</translation></message>
<message><source>Automatic: the highest rates, and the lowest averages.</source>
    <translation>Otomatis: persentase tertinggi, dan rata-rata terendah.</translation></message>
<message><source>Automatic: {name}</source>
    <translation>Otomatis: {name}</translation></message>
<message><source>BIC</source>
    <translation>BIC</translation></message>
<message><source>Back to the recommended model</source>
    <translation>Kembali ke model yang disarankan</translation></message>
<message><source>Backward elimination</source>
    <translation>Eliminasi mundur</translation></message>
<message><source>Backward elimination in the spatial model</source>
    <translation>Eliminasi mundur dalam model spasial</translation></message>
<message><source>Band</source>
    <translation>Band</translation></message>
<message><source>Bayesian Beta</source>
    <translation>Beta Bayesian</translation></message>
<message><source>Bayesian Flexible Beta</source>
    <translation>Beta Fleksibel Bayesian</translation></message>
<message><source>Before</source>
    <translation>Sebelum</translation></message>
<message><source>Before benchmarking</source>
    <translation>Sebelum benchmarking</translation></message>
<message><source>Before that it was {value}.</source>
    <translation>Sebelumnya angkanya {value}.</translation></message>
<message><source>Belongs to</source>
    <translation>Termasuk area</translation></message>
<message><source>Benchmark to the survey's figure for {region}</source>
    <translation>Benchmarking ke angka survei untuk {region}</translation></message>
<message><source>Benchmarking</source>
    <translation>Benchmarking</translation></message>
<message><source>Benchmarking and larger regions weigh each area by its population. Choose the column of the areas that holds it, or add a census.</source>
    <translation>Benchmarking dan wilayah induk menimbang tiap area dengan jumlah penduduknya. Pilih kolom area yang memuatnya, atau tambahkan sensus.</translation></message>
<message><source>Benchmarking by "{column}" makes {regions:,} regions of only {areas:,} areas, which undoes the model.</source>
    <translation>Benchmarking menurut "{column}" membentuk {regions:,} wilayah dari hanya {areas:,} area, sehingga model menjadi sia-sia.</translation></message>
<message><source>Benchmarking by MSE needs standard errors, and this model has none. Turn its MSE on, or benchmark by ratio or difference.</source>
    <translation>Benchmarking menurut MSE memerlukan galat baku, yang tidak dimiliki model ini. Aktifkan MSE-nya, atau lakukan benchmarking dengan rasio atau selisih.</translation></message>
<message><source>Benchmarking changed {indicator} of {label} by more than {limit:.0%} in {regions}. Either the model fits poorly there, or the figure that it is matched to is imprecise or in another unit.</source>
    <translation>Benchmarking mengubah {indicator} dari {label} lebih dari {limit:.0%} di {regions}. Mungkin model kurang sesuai di sana, atau angka acuannya tidak presisi atau berbeda satuan.</translation></message>
<message><source>Benchmarking moved them there. Check its figures, and the model without it.</source>
    <translation>Penyebabnya adalah benchmarking. Periksa angka acuannya, dan model tanpa benchmarking.</translation></message>
<message><source>Benchmarking moved {region} from {before} to {target}.</source>
    <translation>Benchmarking menggeser {region} dari {before} menjadi {target}.</translation></message>
<message><source>Benchmarking needs the population of {areas}. Give it in a population column, with 0 where nobody lives.</source>
    <translation>Benchmarking memerlukan jumlah penduduk {areas}. Masukkan dalam kolom jumlah penduduk, dengan 0 untuk area tak berpenghuni.</translation></message>
<message><source>Benchmarking then adjusted it, so that the areas add up to their region's figure.</source>
    <translation>Benchmarking lalu menyesuaikannya, agar gabungan area sama dengan angka wilayahnya.</translation></message>
<message><source>Beta-binomial</source>
    <translation>Beta-binomial</translation></message>
<message><source>Between areas</source>
    <translation>Antararea</translation></message>
<message><source>Between columns</source>
    <translation>Pemisah kolom</translation></message>
<message><source>Blends each direct estimate with a regression on area covariates: the choice without a census.</source>
    <translation>Memadukan tiap estimasi langsung dengan regresi pada variabel penyerta area: pilihan jika tidak ada sensus.</translation></message>
<message><source>Bootstrap</source>
    <translation>Bootstrap</translation></message>
<message><source>Bootstrap of {name}</source>
    <translation>Bootstrap {name}</translation></message>
<message><source>Bootstrap replicates</source>
    <translation>Replikasi bootstrap</translation></message>
<message><source>Border: {level}</source>
    <translation>Batas {level}</translation></message>
<message><source>Borrowing from neighbours hardly improves the fit, so the model is {method}.</source>
    <translation>Meminjam informasi dari tetangga hampir tidak memperbaiki kecocokan, sehingga modelnya {method}.</translation></message>
<message><source>Borrowing from neighbours improves the fit, so the model is spatial.</source>
    <translation>Meminjam kekuatan dari tetangga memperbaiki model, sehingga modelnya spasial.</translation></message>
<message><source>Both are weighted means of the sampled areas. A z between -2 and 2 is within sampling error.</source>
    <translation>Keduanya rata-rata tertimbang area tersampel. Nilai z antara -2 dan 2 masih dalam batas galat sampling.</translation></message>
<message><source>Box-Cox</source>
    <translation>Box-Cox</translation></message>
<message><source>Box-Cox, chosen from the data</source>
    <translation>Box-Cox, dipilih dari data</translation></message>
<message><source>Breaks</source>
    <translation>Batas kelas</translation></message>
<message><source>But the areas are too alike to rank: see Verdict.</source>
    <translation>Namun areanya terlalu mirip untuk diperingkat: lihat Kesimpulan.</translation></message>
<message><source>But the figures are unsure: see Verdict.</source>
    <translation>Namun angkanya kurang pasti: lihat Kesimpulan.</translation></message>
<message><source>By bootstrap</source>
    <translation>Dengan bootstrap</translation></message>
<message><source>By formula</source>
    <translation>Dengan rumus</translation></message>
<message><source>By its name "{column}" is no measure of poverty, but it is published as "{indicator}".</source>
    <translation>Dari namanya, "{column}" bukan ukuran kemiskinan, tetapi dipublikasikan sebagai "{indicator}".</translation></message>
<message><source>By itself the sample gives {value}, the direct estimate.</source>
    <translation>Sampel itu sendiri memberi {value}, yaitu estimasi langsung.</translation></message>
<message><source>By {level}</source>
    <translation>Menurut {level}</translation></message>
<message><source>Calibration and binned residuals</source>
    <translation>Kalibrasi dan residual per kelompok</translation></message>
<message><source>Calibration: Hosmer-Lemeshow chi-squared</source>
    <translation>Kalibrasi: khi-kuadrat Hosmer-Lemeshow</translation></message>
<message><source>Called</source>
    <translation>Disebut</translation></message>
<message><source>Cancel</source>
    <translation>Batal</translation></message>
<message><source>Cancelled. Nothing was saved.</source>
    <translation>Dibatalkan. Tidak ada yang disimpan.</translation></message>
<message><source>Cancelling…</source>
    <translation>Membatalkan…</translation></message>
<message><source>Cases in the sample</source>
    <translation>Kasus dalam sampel</translation></message>
<message><source>Categories: recode the census's into the survey's</source>
    <translation>Kategori: kode ulang kategori sensus menjadi kategori survei</translation></message>
<message><source>Categories: recode the survey's into the census's</source>
    <translation>Kategori: kode ulang kategori survei menjadi kategori sensus</translation></message>
<message><source>Caution</source>
    <translation>Perlu hati-hati</translation></message>
<message><source>Cautions</source>
    <translation>Perlu hati-hati</translation></message>
<message><source>Cautions for the other indicators and models</source>
    <translation>Perlu diperhatikan pada indikator dan model lain</translation></message>
<message><source>Census</source>
    <translation>Sensus</translation></message>
<message><source>Census, as each area's mean</source>
    <translation>Sensus, sebagai rata-rata tiap area</translation></message>
<message><source>Change</source>
    <translation>Perubahan</translation></message>
<message><source>Change between</source>
    <translation>Perubahan antara</translation></message>
<message><source>Change from (95%)</source>
    <translation>Perubahan dari (95%)</translation></message>
<message><source>Change the analysis…</source>
    <translation>Ubah analisis…</translation></message>
<message><source>Change the condition.</source>
    <translation>Ubah syaratnya.</translation></message>
<message><source>Change the splines</source>
    <translation>Ubah spline</translation></message>
<message><source>Change to (95%)</source>
    <translation>Perubahan sampai (95%)</translation></message>
<message><source>Change, {earlier} to {later}</source>
    <translation>Perubahan, {earlier} ke {later}</translation></message>
<message><source>Check</source>
    <translation>Pemeriksaan</translation></message>
<message><source>Check each model, and give a verdict</source>
    <translation>Periksa tiap model dan beri kesimpulan</translation></message>
<message><source>Check that the neighbours file was made for these areas.</source>
    <translation>Pastikan berkas ketetanggaan dibuat untuk area ini.</translation></message>
<message><source>Check that the official figures are for this indicator, unit and year.</source>
    <translation>Pastikan angka resminya untuk indikator, satuan, dan tahun yang sama.</translation></message>
<message><source>Check the column and unit of each, and the survey for negative values. If they are right, publish only one of the two for those areas.</source>
    <translation>Periksa kolom dan satuan masing-masing, serta nilai negatif dalam survei. Jika sudah benar, publikasikan salah satunya saja untuk area tersebut.</translation></message>
<message><source>Check the covariates and the population of the areas without a sample.</source>
    <translation>Periksa variabel penyerta dan jumlah penduduk area tidak tersampel.</translation></message>
<message><source>Check the covariates of those areas and the data's extreme values, or try another transform.</source>
    <translation>Periksa variabel penyerta area tersebut dan nilai ekstrem dalam data, atau coba transformasi lain.</translation></message>
<message><source>Check the data for negative or extreme values.</source>
    <translation>Periksa apakah data memuat nilai negatif atau ekstrem.</translation></message>
<message><source>Check the direct estimates that lie farthest out and their variances, or add covariates.</source>
    <translation>Periksa estimasi langsung yang paling menyimpang beserta variansnya, atau tambahkan variabel penyerta.</translation></message>
<message><source>Check the figures that each is benchmarked to, and benchmark all of them or none.</source>
    <translation>Periksa angka acuan benchmarking masing-masing, dan lakukan benchmarking untuk semuanya atau tidak sama sekali.</translation></message>
<message><source>Check the figures that it is benchmarked to, or benchmark by these regions.</source>
    <translation>Periksa angka acuan benchmarking, atau lakukan benchmarking menurut wilayah ini.</translation></message>
<message><source>Check the marked official figures.</source>
    <translation>Periksa angka resmi yang ditandai.</translation></message>
<message><source>Check the survey's largest and smallest values for errors, or add covariates.</source>
    <translation>Periksa apakah nilai terbesar dan terkecil dalam survei keliru, atau tambahkan variabel penyerta.</translation></message>
<message><source>Check the survey's largest values for errors, and do not rank the areas by inequality.</source>
    <translation>Periksa apakah nilai terbesar survei keliru, dan jangan memeringkat area menurut ketimpangan.</translation></message>
<message><source>Checking the models</source>
    <translation>Memeriksa model</translation></message>
<message><source>Checks that were not made</source>
    <translation>Pemeriksaan yang tidak dilakukan</translation></message>
<message><source>Checksums of the inputs (SHA-256)</source>
    <translation>Checksum berkas masukan (SHA-256)</translation></message>
<message><source>Chi-squared</source>
    <translation>Khi-kuadrat</translation></message>
<message><source>Choose a column</source>
    <translation>Pilih kolom</translation></message>
<message><source>Choose a column that names larger regions.</source>
    <translation>Pilih kolom yang memuat wilayah induk.</translation></message>
<message><source>Choose a covariate, to see it against the direct estimates.</source>
    <translation>Pilih variabel penyerta untuk melihatnya terhadap estimasi langsung.</translation></message>
<message><source>Choose a larger radius; it is in metres.</source>
    <translation>Perbesar radius; satuannya meter.</translation></message>
<message><source>Choose all your files at once</source>
    <translation>Pilih semua berkas Anda sekaligus</translation></message>
<message><source>Choose between {fewest} and {most:,} permutations.</source>
    <translation>Pilih antara {fewest} dan {most:,} permutasi.</translation></message>
<message><source>Choose columns that hold the same kind of code, for the same level of area.</source>
    <translation>Pilih kolom yang berisi jenis kode yang sama, untuk tingkat area yang sama.</translation></message>
<message><source>Choose files…</source>
    <translation>Pilih berkas…</translation></message>
<message><source>Choose no table if the estimates are columns of the areas' own layer.</source>
    <translation>Tidak perlu memilih tabel jika estimasi sudah menjadi kolom layer area.</translation></message>
<message><source>Choose the column that says how precise the estimates are.</source>
    <translation>Pilih kolom yang berisi presisi estimasi.</translation></message>
<message><source>Choose the column with spending or income per head.</source>
    <translation>Pilih kolom pengeluaran atau pendapatan per kapita.</translation></message>
<message><source>Choose the column with the area's code or name.</source>
    <translation>Pilih kolom yang berisi kode atau nama area.</translation></message>
<message><source>Choose the column with the number of cases.</source>
    <translation>Pilih kolom yang berisi jumlah kasus.</translation></message>
<message><source>Choose the column with the published estimates.</source>
    <translation>Pilih kolom yang berisi estimasi publikasi.</translation></message>
<message><source>Choose the column with the region's code or name.</source>
    <translation>Pilih kolom berisi kode atau nama wilayah.</translation></message>
<message><source>Choose the column with the regions' names.</source>
    <translation>Pilih kolom berisi nama wilayah.</translation></message>
<message><source>Choose the column with the size of the sample.</source>
    <translation>Pilih kolom yang berisi ukuran sampel.</translation></message>
<message><source>Choose the column with this coordinate.</source>
    <translation>Pilih kolom yang berisi koordinat ini.</translation></message>
<message><source>Choose the column, and the answers that count.</source>
    <translation>Pilih kolom, dan jawaban yang dihitung.</translation></message>
<message><source>Choose the column.</source>
    <translation>Pilih kolomnya.</translation></message>
<message><source>Choose the file.</source>
    <translation>Pilih berkas.</translation></message>
<message><source>Choose the layer or the file with the areas.</source>
    <translation>Pilih layer atau berkas area.</translation></message>
<message><source>Choose the layer to compute it from.</source>
    <translation>Pilih layer untuk menghitungnya.</translation></message>
<message><source>Choose the survey's file.</source>
    <translation>Pilih berkas survei.</translation></message>
<message><source>Choose the two columns that mean the same.</source>
    <translation>Pilih dua kolom yang sama artinya.</translation></message>
<message><source>Choose…</source>
    <translation>Pilih…</translation></message>
<message><source>Choosing the covariates of {label}</source>
    <translation>Memilih variabel penyerta {label}</translation></message>
<message><source>Chosen</source>
    <translation>Terpilih</translation></message>
<message><source>Chosen (covariates: {count})</source>
    <translation>Terpilih ({count} variabel)</translation></message>
<message><source>Class breaks</source>
    <translation>Pembagian kelas</translation></message>
<message><source>Classes</source>
    <translation>Kelas</translation></message>
<message><source>Clear the figures</source>
    <translation>Kosongkan angka</translation></message>
<message><source>Click an area or a point, or drag over points.</source>
    <translation>Klik area atau titik, atau seret melintasi titik-titik.</translation></message>
<message><source>Click one area on the map, in the table or in a plot, to see how its figure came about.</source>
    <translation>Klik satu area di peta, tabel, atau grafik untuk melihat asal-usul angkanya.</translation></message>
<message><source>Close</source>
    <translation>Tutup</translation></message>
<message><source>Cluster</source>
    <translation>Klaster</translation></message>
<message><source>Clusters</source>
    <translation>Klaster</translation></message>
<message><source>Clusters (local Moran's I)</source>
    <translation>Klaster (indeks Moran lokal)</translation></message>
<message><source>Clusters need an estimate in at least three areas. Choose another model.</source>
    <translation>Klaster memerlukan estimasi di sedikitnya tiga area. Pilih model lain.</translation></message>
<message><source>Code</source>
    <translation>Kode</translation></message>
<message><source>Code of another year</source>
    <translation>Kode tahun lain</translation></message>
<message><source>Codes come and go between the periods. {found} If an area has only had another code, pair the two under "matches". If it was split or merged, its change compares different land.</source>
    <translation>Ada kode yang muncul dan hilang antarperiode. {found} Jika suatu area hanya berganti kode, pasangkan keduanya pada "matches". Jika area itu dimekarkan atau digabung, perubahannya membandingkan cakupan yang berbeda.</translation></message>
<message><source>Codes that do not match</source>
    <translation>Kode yang tidak cocok</translation></message>
<message><source>Codes that match no area</source>
    <translation>Kode yang tidak cocok dengan area mana pun</translation></message>
<message><source>Codes that match no area: {codes}.</source>
    <translation>Kode yang tidak cocok dengan area mana pun: {codes}.</translation></message>
<message><source>Codes that no area has: {codes}.</source>
    <translation>Kode yang tidak dimiliki area mana pun: {codes}.</translation></message>
<message><source>Codes unmatched</source>
    <translation>Kode tidak cocok</translation></message>
<message><source>Coefficients</source>
    <translation>Koefisien</translation></message>
<message><source>Coefficients and variances are on the scale that the model was fitted on.</source>
    <translation>Koefisien dan varians dinyatakan pada skala pendugaan model.</translation></message>
<message><source>Coefficients cannot be shrunk beside a spline, or with a fit by moments. Turn "shrink" off.</source>
    <translation>Koefisien tidak dapat disusutkan bersama spline atau dengan metode momen. Matikan "shrink".</translation></message>
<message><source>Colours</source>
    <translation>Warna</translation></message>
<message><source>Column of names</source>
    <translation>Kolom nama</translation></message>
<message><source>Columns of the years</source>
    <translation>Kolom-kolom tahun</translation></message>
<message><source>Comma</source>
    <translation>Koma</translation></message>
<message><source>Comma, as in 1.234,5</source>
    <translation>Koma, seperti 1.234,5</translation></message>
<message><source>Compare an AIC only with those that have the same number in brackets.</source>
    <translation>Bandingkan AIC hanya dengan AIC lain yang nomornya dalam kurung sama.</translation></message>
<message><source>Compare another neighbour rule</source>
    <translation>Bandingkan aturan ketetanggaan lain</translation></message>
<message><source>Compare models by</source>
    <translation>Bandingkan model menurut</translation></message>
<message><source>Compare the map with the direct estimates yourself.</source>
    <translation>Bandingkan sendiri peta ini dengan estimasi langsung.</translation></message>
<message><source>Compare with the direct estimates, and do not rely on small differences in inequality.</source>
    <translation>Bandingkan dengan estimasi langsung, dan jangan mengandalkan selisih ketimpangan yang kecil.</translation></message>
<message><source>Compare with the method "ebp" and the transform "log" or "box_cox".</source>
    <translation>Bandingkan dengan metode "ebp" dan transformasi "log" atau "box_cox".</translation></message>
<message><source>Compare with the method "hb_beta", which allows for skewed rates.</source>
    <translation>Bandingkan dengan metode "hb_beta", yang memperhitungkan proporsi yang menceng.</translation></message>
<message><source>Compare with the method "{method}".</source>
    <translation>Bandingkan dengan metode "{method}".</translation></message>
<message><source>Comparing the periods</source>
    <translation>Membandingkan periode</translation></message>
<message><source>Comparison</source>
    <translation>Perbandingan</translation></message>
<message><source>Compute</source>
    <translation>Hitung</translation></message>
<message><source>Computing the covariate "{name}"</source>
    <translation>Menghitung variabel penyerta "{name}"</translation></message>
<message><source>Contents</source>
    <translation>Daftar isi</translation></message>
<message><source>Convert back without any correction (too low; for comparison only)</source>
    <translation>Kembalikan tanpa koreksi (terlalu rendah; hanya untuk perbandingan)</translation></message>
<message><source>Cook's distance</source>
    <translation>Jarak Cook</translation></message>
<message><source>Coordinate system</source>
    <translation>Sistem koordinat</translation></message>
<message><source>Coordinates</source>
    <translation>Koordinat</translation></message>
<message><source>Copy this model</source>
    <translation>Salin model ini</translation></message>
<message><source>Copying it under another name</source>
    <translation>Menyalinnya dengan nama lain</translation></message>
<message><source>Correct the bias of the direct estimates' logarithms</source>
    <translation>Koreksi bias logaritma estimasi langsung</translation></message>
<message><source>Correct the bias of the logarithm</source>
    <translation>Koreksi bias logaritma</translation></message>
<message><source>Correct these values, or use the transform "none".</source>
    <translation>Perbaiki nilai tersebut, atau gunakan transformasi "none".</translation></message>
<message><source>Correlation</source>
    <translation>Korelasi</translation></message>
<message><source>Correlation from one period to the next</source>
    <translation>Korelasi dari satu periode ke periode berikutnya</translation></message>
<message><source>Correlation within clusters</source>
    <translation>Korelasi dalam klaster</translation></message>
<message><source>Count the rows as</source>
    <translation>Hitung baris sebagai</translation></message>
<message><source>Counted cases give a rate. Set "unit" to "proportion" or "percent".</source>
    <translation>Jumlah kasus menghasilkan suatu tingkat. Atur "unit" ke "proportion" atau "percent".</translation></message>
<message><source>Counting the rows of {table}</source>
    <translation>Menghitung baris {table}</translation></message>
<message><source>Counts as</source>
    <translation>Dihitung sebagai</translation></message>
<message><source>Counts of cases</source>
    <translation>Jumlah kasus</translation></message>
<message><source>Covariate</source>
    <translation>Variabel penyerta</translation></message>
<message><source>Covariates</source>
    <translation>Variabel penyerta</translation></message>
<message><source>Covariates appear here once you add a census, a table of areas or a layer to compute them from.</source>
    <translation>Variabel penyerta muncul di sini setelah Anda menambahkan sensus, tabel area, atau layer untuk menghitungnya.</translation></message>
<message><source>Covariates in the model</source>
    <translation>Variabel penyerta dalam model</translation></message>
<message><source>Covariates to keep</source>
    <translation>Variabel penyerta yang dipertahankan</translation></message>
<message><source>Covariates whose numbers are categories</source>
    <translation>Variabel penyerta yang angkanya berupa kategori</translation></message>
<message><source>Covariates: {names}.</source>
    <translation>Variabel penyerta: {names}.</translation></message>
<message><source>Cross-validated error (% of that at the start)</source>
    <translation>Galat validasi silang (% dari galat awal)</translation></message>
<message><source>Currency</source>
    <translation>Mata uang</translation></message>
<message><source>Currency, such as Rp (the analysis's if empty)</source>
    <translation>Mata uang, misalnya Rp (jika kosong, sesuai analisis)</translation></message>
<message><source>Curve of</source>
    <translation>Kurva dari</translation></message>
<message><source>Curved effects (splines)</source>
    <translation>Efek nonlinear (spline)</translation></message>
<message><source>Cut at</source>
    <translation>Batas kelas</translation></message>
<message><source>Cutting it into classes</source>
    <translation>Membaginya menjadi kelas</translation></message>
<message><source>Data</source>
    <translation>Data</translation></message>
<message><source>Data simulated from the model differ from the direct estimates. Compare the Beta with the Flexible Beta model, or try smoothed variances.</source>
    <translation>Data simulasi dari model berbeda dari estimasi langsung. Bandingkan model Beta dengan Beta Fleksibel, atau coba varians yang dihaluskan.</translation></message>
<message><source>Data simulated from the model resemble the direct estimates.</source>
    <translation>Data simulasi dari model menyerupai estimasi langsung.</translation></message>
<message><source>Decimal mark</source>
    <translation>Tanda desimal</translation></message>
<message><source>Degree</source>
    <translation>Derajat</translation></message>
<message><source>Details</source>
    <translation>Rincian</translation></message>
<message><source>Differs by area</source>
    <translation>Berbeda menurut area</translation></message>
<message><source>Differs by area and by the covariates</source>
    <translation>Berbeda menurut area dan variabel penyerta</translation></message>
<message><source>Differs by the covariates</source>
    <translation>Berbeda menurut variabel penyerta</translation></message>
<message><source>Direct</source>
    <translation>Langsung</translation></message>
<message><source>Direct against model estimates</source>
    <translation>Estimasi langsung terhadap estimasi model</translation></message>
<message><source>Direct and model intervals side by side</source>
    <translation>Selang langsung dan selang model berdampingan</translation></message>
<message><source>Direct estimate</source>
    <translation>Estimasi langsung</translation></message>
<message><source>Direct estimates</source>
    <translation>Estimasi langsung</translation></message>
<message><source>Direct estimates from a survey</source>
    <translation>Estimasi langsung dari survei</translation></message>
<message><source>Direct on model estimates: intercept 0 and slope 1</source>
    <translation>Regresi estimasi langsung pada estimasi model: intersep 0 dan kemiringan 1</translation></message>
<message><source>Distance between the two Betas (w)</source>
    <translation>Jarak antara kedua Beta (w)</translation></message>
<message><source>Distance in metres</source>
    <translation>Jarak dalam meter</translation></message>
<message><source>Divergent steps</source>
    <translation>Langkah divergen</translation></message>
<message><source>Divided by</source>
    <translation>Dibagi</translation></message>
<message><source>Do not count them</source>
    <translation>Jangan dihitung</translation></message>
<message><source>Draw the links on the map</source>
    <translation>Tampilkan di peta</translation></message>
<message><source>Drawing a plot</source>
    <translation>Menggambar grafik</translation></message>
<message><source>Drawing the map</source>
    <translation>Menggambar peta</translation></message>
<message><source>Drawing…</source>
    <translation>Menggambar…</translation></message>
<message><source>Drop</source>
    <translation>Keluarkan</translation></message>
<message><source>Drop your map, survey and census here, all at once. Or try the demo first.</source>
    <translation>Seret peta, survei, dan sensus Anda ke sini sekaligus. Atau coba demo dahulu.</translation></message>
<message><source>EBLUP of the mean</source>
    <translation>EBLUP rata-rata</translation></message>
<message><source>Each area counts once, so the mean is not the figure for all areas together.</source>
    <translation>Setiap area dihitung satu kali, sehingga rata-ratanya bukan angka untuk gabungan semua area.</translation></message>
<message><source>Each area counts once, so the mean is not the region's own figure.</source>
    <translation>Setiap area dihitung satu kali, sehingga rata-ratanya bukan angka wilayah itu sendiri.</translation></message>
<message><source>Each area gets its probability of being among them.</source>
    <translation>Untuk tiap area dihitung peluangnya termasuk kelompok ini.</translation></message>
<message><source>Each area's census means of the covariates are offered to the model as well.</source>
    <translation>Rata-rata sensus variabel penyerta di tiap area juga ditawarkan kepada model.</translation></message>
<message><source>Each area's direct estimate is blended with what a regression on the area's covariates predicts. The less precise the direct estimate, the more the prediction counts. An area without a sample gets the prediction.</source>
    <translation>Estimasi langsung tiap area dipadukan dengan prediksi regresi pada variabel penyerta area tersebut. Makin rendah presisi estimasi langsung, makin besar bobot prediksinya. Area tidak tersampel mendapat nilai prediksi.</translation></message>
<message><source>Each area's figure comes from its own sample alone, so an area without a sample has none.</source>
    <translation>Angka tiap area hanya berasal dari sampelnya sendiri, sehingga area tidak tersampel tidak memiliki angka.</translation></message>
<message><source>Each area's figure is the mean of a log-normal distribution fitted to its own sample alone.</source>
    <translation>Angka setiap area adalah rata-rata sebaran log-normal yang diduga hanya dari sampelnya sendiri.</translation></message>
<message><source>Each area's trend</source>
    <translation>Tren tiap area</translation></message>
<message><source>Each box holds the middle half of a region's areas, and its line is the median.</source>
    <translation>Setiap kotak memuat separuh area yang di tengah dalam satu wilayah, dan garisnya adalah median.</translation></message>
<message><source>Each box holds the middle half of the areas, and its line is the median. A model narrows the spread.</source>
    <translation>Setiap kotak memuat separuh area yang di tengah, dan garisnya adalah median. Model mempersempit sebaran.</translation></message>
<message><source>Each box holds the middle half of the areas, and its line is the median. Lower is more precise.</source>
    <translation>Tiap kotak mencakup separuh area yang berada di tengah, dan garisnya adalah median. Makin rendah makin presisi.</translation></message>
<message><source>Each colour is a chain. They should overlap in a level band, without drifting or sticking.</source>
    <translation>Tiap warna adalah satu rantai. Semuanya seharusnya bertumpuk dalam pita mendatar, tanpa bergeser atau tertahan.</translation></message>
<message><source>Each file or sheet is one</source>
    <translation>Tiap berkas atau lembar satu periode</translation></message>
<message><source>Each line is a method. Where one lies below another, it claims to be more precise in that area.</source>
    <translation>Setiap garis adalah satu metode. Garis yang lebih rendah berarti metode itu menyatakan presisi lebih tinggi di area tersebut.</translation></message>
<message><source>Each period is estimated by itself. This account is of {period}.</source>
    <translation>Tiap periode diestimasi sendiri-sendiri. Uraian ini untuk {period}.</translation></message>
<message><source>Each row counts once</source>
    <translation>Setiap baris dihitung sekali</translation></message>
<message><source>Each row of {file} is one cell, in quotes. In Excel, split the column with Data &gt; Text to Columns, and save the file again.</source>
    <translation>Tiap baris {file} hanya berupa satu sel dalam tanda petik. Di Excel, pisahkan kolomnya dengan Data &gt; Text to Columns, lalu simpan ulang berkas.</translation></message>
<message><source>Each value of "{name}" has a label in {file}, but it is used as an amount. If its numbers stand for categories, list it under "categorical".</source>
    <translation>Setiap nilai "{name}" memiliki label dalam {file}, tetapi variabel ini digunakan sebagai besaran. Jika angkanya mewakili kategori, cantumkan dalam "categorical".</translation></message>
<message><source>Edit in the layout designer</source>
    <translation>Edit di jendela tata letak</translation></message>
<message><source>Edit this step</source>
    <translation>Ubah langkah ini</translation></message>
<message><source>Effect</source>
    <translation>Efek</translation></message>
<message><source>Effect, on the fitted scale</source>
    <translation>Efek, pada skala model</translation></message>
<message><source>Effective sample size</source>
    <translation>Ukuran sampel efektif</translation></message>
<message><source>Either the areas or the layer for "{name}" has no coordinate reference system, so both were taken to be in the same one. If they are not, assign the right system.</source>
    <translation>Area atau layer untuk "{name}" tidak memiliki sistem referensi koordinat, sehingga sistem keduanya dianggap sama. Jika berbeda, tetapkan sistem yang benar.</translation></message>
<message><source>Empirical best predictor</source>
    <translation>Prediktor terbaik empiris</translation></message>
<message><source>Empirical best predictor (EBP)</source>
    <translation>Prediktor terbaik empiris (EBP)</translation></message>
<message><source>Encoding</source>
    <translation>Pengkodean</translation></message>
<message><source>Equal</source>
    <translation>Sama besar</translation></message>
<message><source>Equal intervals</source>
    <translation>Interval sama</translation></message>
<message><source>Equal numbers of areas (quantiles)</source>
    <translation>Jumlah area sama (kuantil)</translation></message>
<message><source>Estimate</source>
    <translation>Estimasi</translation></message>
<message><source>Estimate totals too</source>
    <translation>Estimasi juga total</translation></message>
<message><source>Estimates</source>
    <translation>Estimasi</translation></message>
<message><source>Estimates by larger region</source>
    <translation>Estimasi menurut wilayah induk</translation></message>
<message><source>Estimates by method</source>
    <translation>Estimasi menurut metode</translation></message>
<message><source>Estimates each area's mean from households and the census means of their covariates.</source>
    <translation>Mengestimasi rata-rata tiap area dari data rumah tangga dan rata-rata variabel penyertanya dalam sensus.</translation></message>
<message><source>Estimates each area's poverty rate, or another indicator, from that area's own households. The standard errors follow the survey's weights, strata and clusters. An area without a sample gets no estimate.
With a household size the indicators count persons, so give the household's weight, not the person's. P0, P1 and P2 need a poverty line.
Start here: check these figures against the official ones, then pass them to the area-level model.</source>
    <translation>Mengestimasi persentase penduduk miskin, atau indikator lain, tiap area dari rumah tangga area itu sendiri. Galat baku memperhitungkan penimbang, strata, dan klaster survei. Area tidak tersampel tidak mendapat estimasi.
Jika jumlah anggota rumah tangga diisi, indikator menghitung penduduk, jadi gunakan penimbang rumah tangga, bukan penimbang individu. P0, P1, dan P2 memerlukan garis kemiskinan.
Mulailah dari sini: cocokkan angka ini dengan angka resmi, lalu gunakan dalam model tingkat area.</translation></message>
<message><source>Estimates of 0% or 100%</source>
    <translation>Estimasi bernilai 0% atau 100%</translation></message>
<message><source>Estimating: {title}</source>
    <translation>Mengestimasi: {title}</translation></message>
<message><source>Every RSE in "{column}" is below 1, and it is read in percent. If 0.25 means 25%, multiply the column by 100: otherwise the estimates seem a hundred times too precise.</source>
    <translation>Semua RSE dalam "{column}" di bawah 1, padahal dibaca dalam persen. Jika 0,25 berarti 25%, kalikan kolom itu dengan 100; jika tidak, estimasi tampak seratus kali lebih presisi daripada sebenarnya.</translation></message>
<message><source>Every area neighbours every other, so Moran's I says nothing.</source>
    <translation>Semua area saling bertetangga, sehingga indeks Moran tidak bermakna.</translation></message>
<message><source>Every area with an estimate has a sample.</source>
    <translation>Semua area yang diestimasi memiliki sampel.</translation></message>
<message><source>Every check passed.</source>
    <translation>Semua pemeriksaan lolos.</translation></message>
<message><source>Every estimate is possible, and of the size that the data show.</source>
    <translation>Semua estimasi bernilai wajar, dan besarnya sesuai dengan data.</translation></message>
<message><source>Every method then gives each year's estimates, and their change.</source>
    <translation>Tiap metode lalu memberikan estimasi tiap tahun, dan perubahannya.</translation></message>
<message><source>Every polygon of the areas is missing or empty. Choose a layer that has their geometry.</source>
    <translation>Semua poligon area tidak ada atau kosong. Pilih layer yang memuat geometrinya.</translation></message>
<message><source>Everybody in the survey is poor at this line. {advice}</source>
    <translation>Semua penduduk dalam survei tergolong miskin pada garis ini. {advice}</translation></message>
<message><source>Excel…</source>
    <translation>Excel…</translation></message>
<message><source>Expected if normal</source>
    <translation>Nilai harapan jika normal</translation></message>
<message><source>Explore</source>
    <translation>Eksplorasi</translation></message>
<message><source>Explore the data</source>
    <translation>Jelajahi data</translation></message>
<message><source>Explore…</source>
    <translation>Jelajahi…</translation></message>
<message><source>Export a map</source>
    <translation>Ekspor peta</translation></message>
<message><source>Export a report</source>
    <translation>Ekspor laporan</translation></message>
<message><source>Export a table</source>
    <translation>Ekspor tabel</translation></message>
<message><source>Export as GAL…</source>
    <translation>Ekspor sebagai GAL…</translation></message>
<message><source>Export the neighbours</source>
    <translation>Ekspor ketetanggaan</translation></message>
<message><source>Extreme residuals are more common than the model assumes (kurtosis {kurtosis:.1f}, where 3 is normal).</source>
    <translation>Residual ekstrem lebih sering muncul daripada asumsi model (kurtosis {kurtosis:.1f}; 3 berarti normal).</translation></message>
<message><source>Extreme values</source>
    <translation>Nilai ekstrem</translation></message>
<message><source>Failed bootstrap replicates</source>
    <translation>Replikasi bootstrap yang gagal</translation></message>
<message><source>Failed checks</source>
    <translation>Pemeriksaan gagal</translation></message>
<message><source>Failure</source>
    <translation>Gagal</translation></message>
<message><source>Fay-Herriot</source>
    <translation>Fay-Herriot</translation></message>
<message><source>Fay-Herriot over time</source>
    <translation>Fay-Herriot antarwaktu</translation></message>
<message><source>Fay-Herriot that also borrows from each area's other years: the best way to tell what changed.</source>
    <translation>Fay-Herriot yang juga meminjam dari tahun lain tiap area: cara terbaik untuk mengetahui apa yang berubah.</translation></message>
<message><source>Fay-Herriot that also borrows from neighbouring areas: use it when neighbours are alike.</source>
    <translation>Fay-Herriot yang juga meminjam informasi dari area tetangga: gunakan jika area yang bertetangga saling mirip.</translation></message>
<message><source>Fay-Herriot that borrows from each area's other years and from its neighbours.</source>
    <translation>Fay-Herriot yang meminjam dari tahun lain tiap area dan dari tetangganya.</translation></message>
<message><source>Fay-Herriot with a kernel regression</source>
    <translation>Fay-Herriot dengan regresi kernel</translation></message>
<message><source>Features that share a code form one area.</source>
    <translation>Fitur berkode sama membentuk satu area.</translation></message>
<message><source>Features without a code: {count:,}.</source>
    <translation>Fitur tanpa kode: {count:,}.</translation></message>
<message><source>Fell</source>
    <translation>Turun</translation></message>
<message><source>Fell by {amount}</source>
    <translation>Turun {amount}</translation></message>
<message><source>Fewer than two areas have a value. Choose another column.</source>
    <translation>Kurang dari dua area yang memiliki nilai. Pilih kolom lain.</translation></message>
<message><source>Fewer than {needed} areas have a sample in more than one period, so nothing shows what lasts from one to the next. Check that the codes are the same in every period, or use "fh" or "sfh".</source>
    <translation>Kurang dari {needed} area memiliki sampel pada lebih dari satu periode, sehingga tidak tampak apa yang bertahan antarperiode. Periksa apakah kodenya sama pada tiap periode, atau gunakan "fh" atau "sfh".</translation></message>
<message><source>Fictional survey and census, generated for the SAE Mapper demo</source>
    <translation>Survei dan sensus fiktif, dibangkitkan untuk demo SAE Mapper</translation></message>
<message><source>Field to show (the main estimate if empty)</source>
    <translation>Kolom yang ditampilkan (jika kosong, estimasi utama)</translation></message>
<message><source>Fields cannot be added to the layer "{layer}": it is read-only. Save it as a GeoPackage first.</source>
    <translation>Kolom tidak dapat ditambahkan ke layer "{layer}" karena layer itu hanya dapat dibaca. Simpan dahulu sebagai GeoPackage.</translation></message>
<message><source>Figure</source>
    <translation>Angka</translation></message>
<message><source>Figure {number}. {title}</source>
    <translation>Gambar {number}. {title}</translation></message>
<message><source>File</source>
    <translation>Berkas</translation></message>
<message><source>Files</source>
    <translation>Berkas</translation></message>
<message><source>Fill from a table or a column</source>
    <translation>Isi dari tabel atau kolom</translation></message>
<message><source>Filter, merge, recode or add up this table. Its file is never changed.</source>
    <translation>Saring, gabungkan, kode ulang, atau jumlahkan tabel ini. Berkasnya tidak pernah diubah.</translation></message>
<message><source>Find in this page</source>
    <translation>Cari di halaman ini</translation></message>
<message><source>Finding the clusters</source>
    <translation>Mencari klaster</translation></message>
<message><source>Finding the neighbours</source>
    <translation>Mencari tetangga</translation></message>
<message><source>Finding the neighbours…</source>
    <translation>Mencari tetangga…</translation></message>
<message><source>Finds which areas are neighbours, as the spatial models do, and draws a line for each pair. The links that were added for islands stand out in red.
Polygons count as touching across a small gap, and invalid ones are repaired in memory. Distances are in metres between the areas' centres, whatever the layer's coordinate system.
The GAL file can be edited and used in an analysis, or opened in GeoDa, R and PySAL.</source>
    <translation>Mencari area yang bertetangga, seperti yang dilakukan model spasial, dan menggambar garis untuk tiap pasangan. Penghubung yang ditambahkan untuk pulau diberi warna merah.
Poligon yang terpisah celah kecil tetap dianggap bersinggungan, dan poligon yang tidak valid diperbaiki di memori. Jarak diukur dalam meter antarpusat area, apa pun sistem koordinat layernya.
Berkas GAL dapat diedit dan digunakan dalam analisis, atau dibuka di GeoDa, R, dan PySAL.</translation></message>
<message><source>Finish this step, or remove it.</source>
    <translation>Selesaikan langkah ini, atau hapus.</translation></message>
<message><source>Finished.</source>
    <translation>Selesai.</translation></message>
<message><source>First digits</source>
    <translation>Digit pertama</translation></message>
<message><source>Fit a regression within each area</source>
    <translation>Duga regresi di dalam tiap area</translation></message>
<message><source>Fits a model of household spending to the survey, and applies it to every household of the census. Every area of the census gets an estimate, sampled or not. The direct estimates are added for comparison.
A household covariate, and a column with the poverty line, must have the same name and coding in the survey and the census. The census has a row for each household, or for each group of like households with their count.
Use the EBP for poverty rates, and its spatial form where neighbouring areas are alike.</source>
    <translation>Menduga model pengeluaran rumah tangga dari survei, lalu menerapkannya pada setiap rumah tangga sensus. Semua area dalam sensus mendapat estimasi, baik tersampel maupun tidak. Estimasi langsung disertakan sebagai pembanding.
Variabel penyerta rumah tangga, juga kolom garis kemiskinan, harus memiliki nama dan kode yang sama dalam survei dan sensus. Sensus memuat satu baris per rumah tangga, atau per kelompok rumah tangga sejenis beserta jumlahnya.
Gunakan EBP untuk persentase penduduk miskin, dan bentuk spasialnya jika area yang bertetangga saling mirip.</translation></message>
<message><source>Fitted by</source>
    <translation>Metode pendugaan</translation></message>
<message><source>Fitted chance (%)</source>
    <translation>Peluang dugaan (%)</translation></message>
<message><source>Fitted value</source>
    <translation>Nilai dugaan</translation></message>
<message><source>Fitted value, after the transform "{transform}"</source>
    <translation>Nilai dugaan, setelah transformasi "{transform}"</translation></message>
<message><source>Fitting {label}</source>
    <translation>Menduga model {label}</translation></message>
<message><source>Flag</source>
    <translation>Penanda</translation></message>
<message><source>Flags</source>
    <translation>Penanda</translation></message>
<message><source>For an area that was renumbered or split.</source>
    <translation>Untuk area yang berganti kode atau dimekarkan.</translation></message>
<message><source>For many areas and one to three covariates whose relation to the indicator is not a straight line.</source>
    <translation>Untuk banyak area dengan satu sampai tiga variabel penyerta yang hubungannya dengan indikator tidak linear.</translation></message>
<message><source>For rates near 0% or 100%, or with direct estimates of zero: every result stays within range.</source>
    <translation>Untuk proporsi yang mendekati 0% atau 100%, atau dengan estimasi langsung nol: semua hasil tetap dalam rentangnya.</translation></message>
<message><source>For rates whose direct estimates are skewed or have outliers that the Beta model fits badly.</source>
    <translation>Untuk proporsi yang estimasi langsungnya menceng atau memuat pencilan yang tidak tertangani model Beta.</translation></message>
<message><source>For rates without a census: it is quick, allows zeros, and its errors fit each area's own level.</source>
    <translation>Untuk proporsi tanpa sensus: cepat, menerima nilai nol, dan galatnya sesuai dengan tingkat tiap area.</translation></message>
<message><source>For the legend and the report.</source>
    <translation>Untuk legenda dan laporan.</translation></message>
<message><source>For {indicators} it chooses: {method}. {why}</source>
    <translation>Untuk {indicators} dipilih: {method}. {why}</translation></message>
<message><source>For {rows:,} rows of {file}, an empty cell leaves it open whether they belong to the group. They were left out of it.</source>
    <translation>Pada {rows:,} baris {file}, sel kosong membuat keanggotaannya dalam kelompok tidak diketahui. Baris itu tidak dimasukkan ke dalam kelompok.</translation></message>
<message><source>From</source>
    <translation>Dari</translation></message>
<message><source>From (95%)</source>
    <translation>Bawah (95%)</translation></message>
<message><source>From row</source>
    <translation>Dari baris</translation></message>
<message><source>From the census</source>
    <translation>Dari sensus</translation></message>
<message><source>From the layer</source>
    <translation>Dari layer</translation></message>
<message><source>From the map</source>
    <translation>Dari peta</translation></message>
<message><source>From {earlier} to {later}, areas where it fell: {fell:,}. Where it rose: {rose:,}. With no clear change: {unclear:,}.</source>
    <translation>Dari {earlier} ke {later}, area yang turun: {fell:,}. Yang naik: {rose:,}. Yang tidak jelas berubah: {unclear:,}.</translation></message>
<message><source>Further checks</source>
    <translation>Pemeriksaan lanjutan</translation></message>
<message><source>GAL file</source>
    <translation>Berkas GAL</translation></message>
<message><source>Gain</source>
    <translation>Perbaikan</translation></message>
<message><source>Gamma</source>
    <translation>Gamma</translation></message>
<message><source>Gamma is the weight of an area's own sample: near 1 the estimate follows the sample, and near 0 the model. Areas without a sample have 0, and are not counted here.</source>
    <translation>Gamma adalah bobot sampel area itu sendiri: mendekati 1 estimasi mengikuti sampel, dan mendekati 0 mengikuti model. Area tanpa sampel bernilai 0 dan tidak dihitung di sini.</translation></message>
<message><source>Gaussian</source>
    <translation>Gaussian</translation></message>
<message><source>Geometric mean</source>
    <translation>Rata-rata geometrik</translation></message>
<message><source>Gini coefficient</source>
    <translation>Rasio Gini</translation></message>
<message><source>Give each period a level of its own</source>
    <translation>Beri tiap periode tingkatnya sendiri</translation></message>
<message><source>Give each test its value.</source>
    <translation>Isi nilai setiap syarat.</translation></message>
<message><source>Give the covariate a name.</source>
    <translation>Beri nama variabel penyerta ini.</translation></message>
<message><source>Give the indicator a name of its own. If it is that measure, correct its unit or the column's name.</source>
    <translation>Beri indikator ini nama sendiri. Jika memang ukuran tersebut, perbaiki satuannya atau nama kolomnya.</translation></message>
<message><source>Give the indicator a name.</source>
    <translation>Beri nama indikator ini.</translation></message>
<message><source>Give the limits of the classes from the lowest to the highest.</source>
    <translation>Isikan batas kelas dari yang terendah sampai yang tertinggi.</translation></message>
<message><source>Give the official figures, or benchmark to the direct estimates.</source>
    <translation>Isi angka resmi, atau lakukan benchmarking ke estimasi langsung.</translation></message>
<message><source>Give the poverty line as a number or as a column, not as both.</source>
    <translation>Berikan garis kemiskinan sebagai angka atau sebagai kolom, bukan keduanya.</translation></message>
<message><source>Give the precision of "{column}" in one way: "variance", "se", "rse", or "lower" with "upper".</source>
    <translation>Nyatakan presisi "{column}" dengan satu cara saja: "variance", "se", "rse", atau "lower" bersama "upper".</translation></message>
<message><source>Given the data, at each area's own level</source>
    <translation>Bersyarat pada data, sesuai tingkat tiap area</translation></message>
<message><source>Gives the number of poor people, and weighs the areas within a larger region.</source>
    <translation>Untuk menghitung jumlah penduduk miskin dan menimbang area dalam wilayah induk.</translation></message>
<message><source>Go back to the earlier result</source>
    <translation>Kembali ke hasil sebelumnya</translation></message>
<message><source>Go to the form</source>
    <translation>Ke formulir</translation></message>
<message><source>Goodness of fit: chi-squared for {areas:,} areas</source>
    <translation>Uji kesesuaian: khi-kuadrat untuk {areas:,} area</translation></message>
<message><source>Green</source>
    <translation>Hijau</translation></message>
<message><source>Half of the population lives on less than the median.</source>
    <translation>Separuh penduduk hidup dengan nilai di bawah median.</translation></message>
<message><source>Hardly any neighbours were found: {islands:,} of {areas:,} areas have none. {advice}</source>
    <translation>Hampir tidak ada tetangga yang ditemukan: {islands:,} dari {areas:,} area tidak memilikinya. {advice}</translation></message>
<message><source>Has a sample</source>
    <translation>Tersampel</translation></message>
<message><source>Hatch the imprecise estimates</source>
    <translation>Arsir estimasi yang kurang presisi</translation></message>
<message><source>Help</source>
    <translation>Bantuan</translation></message>
<message><source>Hierarchical Bayes, Beta</source>
    <translation>Bayes hierarki, Beta</translation></message>
<message><source>Hierarchical Bayes, Flexible Beta</source>
    <translation>Bayes hierarki, Beta Fleksibel</translation></message>
<message><source>High among high</source>
    <translation>Tinggi di antara tinggi</translation></message>
<message><source>High among low</source>
    <translation>Tinggi di antara rendah</translation></message>
<message><source>Highest sampled</source>
    <translation>Tertinggi dalam sampel</translation></message>
<message><source>Histogram of the values</source>
    <translation>Histogram nilai</translation></message>
<message><source>Household EBLUP</source>
    <translation>EBLUP rumah tangga</translation></message>
<message><source>Household covariates</source>
    <translation>Variabel penyerta rumah tangga</translation></message>
<message><source>Household size</source>
    <translation>Jumlah anggota rumah tangga</translation></message>
<message><source>Household size in the census</source>
    <translation>Jumlah anggota rumah tangga dalam sensus</translation></message>
<message><source>Household weight</source>
    <translation>Penimbang rumah tangga</translation></message>
<message><source>Households can be placed by their coordinates only in polygons, and none were read. In QGIS, choose a polygon layer as the areas. Otherwise name the survey's column with the area's code.</source>
    <translation>Rumah tangga hanya dapat ditempatkan menurut koordinatnya di dalam poligon, dan tidak ada poligon yang dibaca. Di QGIS, pilih layer poligon sebagai area. Jika tidak, sebutkan kolom survei yang berisi kode area.</translation></message>
<message><source>Households differ more from each other in some areas than in others, and the model allows for that. Each area's standard error is worked out at its own level.</source>
    <translation>Rumah tangga lebih beragam di sebagian area daripada di area lain, dan model memperhitungkannya. Galat baku tiap area dihitung pada tingkatnya sendiri.</translation></message>
<message><source>Households differ more within some areas than within others, but the model gives all areas one variance. So its intervals for inequality are too narrow, and cannot be relied on.</source>
    <translation>Rumah tangga di sebagian area lebih beragam daripada di area lain, tetapi model memberi semua area satu varians. Jadi selang untuk ketimpangan terlalu sempit dan tidak dapat diandalkan.</translation></message>
<message><source>Households fare differently according to who else lives in their area, so these census means are added: {names}.</source>
    <translation>Keadaan rumah tangga berbeda menurut siapa saja yang tinggal di areanya, sehingga rata-rata sensus ini ditambahkan: {names}.</translation></message>
<message><source>Households in a cluster</source>
    <translation>Rumah tangga per klaster</translation></message>
<message><source>Households in the row</source>
    <translation>Rumah tangga per baris</translation></message>
<message><source>Households of one cluster are alike (a correlation of {correlation:.2f}), so the standard errors are too small. Turn on the cluster effect ("cluster_effect").</source>
    <translation>Rumah tangga dalam satu klaster saling mirip (korelasi {correlation:.2f}), sehingga galat baku terlalu kecil. Aktifkan efek klaster ("cluster_effect").</translation></message>
<message><source>Households scatter around the model as the survey's own do, not along a normal curve.</source>
    <translation>Rumah tangga menyebar di sekitar model seperti rumah tangga survei, bukan menurut kurva normal.</translation></message>
<message><source>Households whose "{column}" is below 0: {rows:,}. They were used as they are. If such a number means "not known", empty those cells.</source>
    <translation>Rumah tangga dengan "{column}" di bawah 0: {rows:,}. Nilainya digunakan apa adanya. Jika angka itu berarti "tidak diketahui", kosongkan selnya.</translation></message>
<message><source>Households with large weights differ from the others in ways that the covariates miss, so a fit without weights is biased. Turn on the weighted fit ("weighted").</source>
    <translation>Rumah tangga berpenimbang besar berbeda dari yang lain dalam hal yang tidak tertangkap variabel penyerta, sehingga pendugaan tanpa penimbang menjadi bias. Aktifkan pendugaan tertimbang ("weighted").</translation></message>
<message><source>Households' errors</source>
    <translation>Galat rumah tangga</translation></message>
<message><source>Households' variance</source>
    <translation>Varians rumah tangga</translation></message>
<message><source>Households, or counts of like households, with the survey's columns.</source>
    <translation>Rumah tangga, atau jumlah rumah tangga sejenis, dengan kolom yang sama seperti survei.</translation></message>
<message><source>How many</source>
    <translation>Jumlah</translation></message>
<message><source>How many, or their positions, as in 2; 4; 6</source>
    <translation>Jumlahnya, atau posisinya, misalnya 2; 4; 6</translation></message>
<message><source>How reliable the estimates are</source>
    <translation>Keakuratan estimasi</translation></message>
<message><source>How the files were read and joined</source>
    <translation>Pembacaan dan penggabungan berkas</translation></message>
<message><source>How the tables were prepared</source>
    <translation>Cara tabel disiapkan</translation></message>
<message><source>How they were weighed</source>
    <translation>Cara pembobotannya</translation></message>
<message><source>How well the covariates tell yes from no: AUC (0.5 by chance)</source>
    <translation>Kemampuan variabel penyerta membedakan ya dan tidak: AUC (0,5 bila acak)</translation></message>
<message><source>How widespread and how deep poverty is</source>
    <translation>Tingkat dan kedalaman kemiskinan</translation></message>
<message><source>I have a table of published estimates</source>
    <translation>Saya memiliki tabel estimasi publikasi</translation></message>
<message><source>I have the survey's households</source>
    <translation>Saya memiliki data rumah tangga survei</translation></message>
<message><source>If the file was misread</source>
    <translation>Jika berkas salah terbaca</translation></message>
<message><source>If there are gaps between the polygons, raise the tolerance. For islands, use nearest neighbours.</source>
    <translation>Jika ada celah antarpoligon, naikkan toleransi. Untuk kepulauan, gunakan tetangga terdekat.</translation></message>
<message><source>Improves direct estimates by borrowing strength from covariates and, in the spatial model, from neighbouring areas. Use it when you have a figure and its precision for each area, but no census of households.
The estimates, their precision and the covariates are all columns of the areas: join a published table to them first, or use the output of Direct estimates. An area with an empty estimate is predicted from its covariates.
The new fields are named after the indicator and the model, such as p0_fh.</source>
    <translation>Memperbaiki estimasi langsung dengan meminjam informasi dari variabel penyerta dan, pada model spasial, dari area tetangga. Gunakan jika Anda memiliki angka beserta presisinya untuk tiap area, tetapi tidak memiliki sensus rumah tangga.
Estimasi, presisi, dan variabel penyerta semuanya berupa kolom area: gabungkan dahulu tabel publikasi ke layer area, atau gunakan keluaran Estimasi langsung dari survei. Area yang estimasinya kosong diprediksi dari variabel penyertanya.
Kolom baru dinamai menurut indikator dan model, misalnya p0_fh.</translation></message>
<message><source>In a long file, missing values are counted in a part of the rows only.</source>
    <translation>Pada berkas yang panjang, nilai kosong hanya dihitung pada sebagian baris.</translation></message>
<message><source>In that table first:</source>
    <translation>Sebelumnya pada tabel itu:</translation></message>
<message><source>In the analysis file, "{key}" cannot be {value}. It takes: {allowed}.</source>
    <translation>Dalam berkas analisis, "{key}" tidak boleh berisi {value}. Isian yang diterima: {allowed}.</translation></message>
<message><source>In the analysis file, "{key}" must have exactly one of these keys: {known}. It has: {found}.</source>
    <translation>Dalam berkas analisis, "{key}" harus memiliki tepat satu dari kunci ini: {known}. Yang ada: {found}.</translation></message>
<message><source>In the census</source>
    <translation>Di sensus</translation></message>
<message><source>In the column "{column}" of {file}, "{cell}" can be {small} or {large}. Set "decimal" to the mark that the file has before decimals, "." or ",".</source>
    <translation>Pada kolom "{column}" dalam {file}, "{cell}" dapat berarti {small} atau {large}. Atur "decimal" sesuai tanda desimal berkas tersebut, "." atau ",".</translation></message>
<message><source>In the column "{column}" of {file}, the labels name other areas than the numbers do: {pairs}. The rows were joined by their labels. If the numbers are right, remove the labels.</source>
    <translation>Di kolom "{column}" pada {file}, label menunjuk area yang berbeda dari angkanya: {pairs}. Baris digabungkan menurut labelnya. Jika angkanya yang benar, hapus labelnya.</translation></message>
<message><source>In the condition on "{column}", "{relation}" takes one number, without quotes.</source>
    <translation>Dalam syarat pada "{column}", "{relation}" memerlukan satu angka, tanpa tanda kutip.</translation></message>
<message><source>In the order of the files.</source>
    <translation>Menurut urutan berkas.</translation></message>
<message><source>In the other</source>
    <translation>Di tabel lain</translation></message>
<message><source>In the same money and period as the spending.</source>
    <translation>Dalam satuan uang dan periode yang sama dengan pengeluaran.</translation></message>
<message><source>In the sampled areas it averages {survey} in the survey and {census} in the census. The lower plot's points should scatter around its line.</source>
    <translation>Di area tersampel, rata-ratanya {survey} pada survei dan {census} pada sensus. Titik pada grafik bawah seharusnya tersebar di sekitar garisnya.</translation></message>
<message><source>In the simulation of {indicator} in the model {label}, {count:,} of {draws:,} steps diverged, so the intervals may be too narrow. Try smoothed variances or a simpler model, and compare the results.</source>
    <translation>Dalam simulasi {indicator} pada model {label}, {count:,} dari {draws:,} langkah divergen, sehingga selangnya mungkin terlalu sempit. Coba varians yang dihaluskan atau model yang lebih sederhana, lalu bandingkan hasilnya.</translation></message>
<message><source>In the survey</source>
    <translation>Di survei</translation></message>
<message><source>In this table</source>
    <translation>Di tabel ini</translation></message>
<message><source>In {count:,} of the areas the sample has only two or three clusters, so a small RSE of the direct or GREG estimate may be chance. Judge these by their interval, which allows for that: {areas}.</source>
    <translation>Di {count:,} area, sampel hanya terdiri atas dua atau tiga klaster, sehingga RSE estimasi langsung atau GREG yang kecil mungkin hanya kebetulan. Untuk area berikut, gunakan selang kepercayaan sebagai acuan, karena hal itu sudah diperhitungkan di dalamnya: {areas}.</translation></message>
<message><source>In {count:,} of the areas, {label} uses the whole sample's regression, because their own sample has fewer than {needed} households for each coefficient or lacks a category of their census: {areas}.</source>
    <translation>Di {count:,} area, {label} menggunakan regresi seluruh sampel, karena sampel area itu kurang dari {needed} rumah tangga per koefisien atau tidak memuat suatu kategori yang ada dalam sensusnya: {areas}.</translation></message>
<message><source>In {file}, rows of different areas share a key, such as {example}. That happens {count:,} times, and only the first area's row was kept. If the numbers start anew in each area or file, add the area's code to this step's columns.</source>
    <translation>Di {file}, baris dari area yang berbeda memiliki kunci yang sama, misalnya {example}. Ini terjadi {count:,} kali, dan hanya baris area pertama yang diambil. Jika nomornya dimulai lagi di tiap area atau berkas, tambahkan kode area ke kolom langkah ini.</translation></message>
<message><source>In {label}, the survey's answers are all the same for some values of {names} (separation), so those coefficients rest on a weak prior, not on the data. Merge rare categories, or leave them out.</source>
    <translation>Pada {label}, semua jawaban survei sama untuk beberapa nilai {names} (separasi), sehingga koefisien itu bertumpu pada prior yang lemah, bukan pada data. Gabungkan kategori yang langka, atau keluarkan dari model.</translation></message>
<message><source>In {name} the areas do not change apart from each other beyond their sampling error, so each gets the change that the covariates predict. The fit "adjusted" avoids this.</source>
    <translation>Pada {name} perubahan antararea tidak berbeda melebihi galat samplingnya, sehingga tiap area mendapat perubahan yang diprediksi variabel penyerta. Metode pendugaan "adjusted" menghindari hal ini.</translation></message>
<message><source>In {name} the correlation in time is {rho:.3f}, at its boundary: the data cannot pin it down. The fit "adjusted" avoids this.</source>
    <translation>Pada {name} korelasi antarwaktu adalah {rho:.3f}, di batasnya: data tidak dapat memastikannya. Metode pendugaan "adjusted" menghindari hal ini.</translation></message>
<message><source>In {name} the spatial correlation rho is {rho:.3f}, at its boundary: the data cannot pin it down. Compare with the model that is not spatial, or use the fit "adjusted".</source>
    <translation>Pada {name}, korelasi spasial rho bernilai {rho:.3f}, di batas rentangnya: data tidak cukup untuk menentukannya. Bandingkan dengan model nonspasial, atau gunakan metode pendugaan "adjusted".</translation></message>
<message><source>In {name} the variance between areas is estimated as zero, so the estimates rest on the covariates alone, and their standard errors are probably too small. The fit "adjusted" avoids this.</source>
    <translation>Pada {name}, estimasi varians antararea bernilai nol, sehingga estimasi hanya bertumpu pada variabel penyerta dan galat bakunya kemungkinan terlalu kecil. Metode pendugaan "adjusted" mencegah hal ini.</translation></message>
<message><source>Indicator</source>
    <translation>Indikator</translation></message>
<message><source>Indicators</source>
    <translation>Indikator</translation></message>
<message><source>Influential areas</source>
    <translation>Area yang berpengaruh</translation></message>
<message><source>Informative weights</source>
    <translation>Penimbang informatif</translation></message>
<message><source>Install QGIS again with its standalone installer, or add {packages} in OSGeo4W Setup.</source>
    <translation>Pasang ulang QGIS dengan pemasang mandirinya (standalone installer), atau tambahkan {packages} melalui OSGeo4W Setup.</translation></message>
<message><source>Install another version of QGIS with its official installer: 3.44.4 and 3.44.6 for macOS lack pandas.</source>
    <translation>Pasang QGIS versi lain dengan pemasang resminya: versi 3.44.4 dan 3.44.6 untuk macOS tidak menyertakan pandas.</translation></message>
<message><source>Intercept</source>
    <translation>Intersep</translation></message>
<message><source>Interval of rho</source>
    <translation>Selang rho</translation></message>
<message><source>Intervals</source>
    <translation>Selang</translation></message>
<message><source>Invalid polygons were repaired to find their neighbours; your layer is unchanged: {areas}.</source>
    <translation>Poligon yang tidak valid diperbaiki untuk mencari tetangganya; layer Anda tidak diubah: {areas}.</translation></message>
<message><source>Is A poorer than B?</source>
    <translation>Apakah A lebih miskin daripada B?</translation></message>
<message><source>Is refused</source>
    <translation>Ditolak</translation></message>
<message><source>Islands</source>
    <translation>Pulau</translation></message>
<message><source>Islands: {names}.</source>
    <translation>Pulau: {names}.</translation></message>
<message><source>It applies to linear mixed models.</source>
    <translation>Ini berlaku untuk model campuran linear.</translation></message>
<message><source>It applies to mixed models of households.</source>
    <translation>Hanya berlaku untuk model campuran tingkat rumah tangga.</translation></message>
<message><source>It chooses once the inputs are whole.</source>
    <translation>Model dipilih setelah masukan lengkap.</translation></message>
<message><source>It could not be calculated for these data ({error}).</source>
    <translation>Tidak dapat dihitung untuk data ini ({error}).</translation></message>
<message><source>It does not vary among the areas that have a direct estimate, so it cannot help.</source>
    <translation>Nilainya sama di semua area yang memiliki estimasi langsung, sehingga tidak membantu.</translation></message>
<message><source>It goes closely with the direct estimates.</source>
    <translation>Hubungannya dengan estimasi langsung kuat.</translation></message>
<message><source>It goes fairly well with the direct estimates.</source>
    <translation>Hubungannya dengan estimasi langsung cukup kuat.</translation></message>
<message><source>It goes only weakly with the direct estimates, so it says little of an area without a sample.</source>
    <translation>Hubungannya dengan estimasi langsung lemah, sehingga sedikit membantu area tanpa sampel.</translation></message>
<message><source>It has no place: it is no further table of the areas, and no column joins it to the survey or the census. Choose it in the form if you need it.</source>
    <translation>Berkas ini tidak mendapat tempat: bukan tabel area, dan tidak ada kolom yang menghubungkannya dengan survei atau sensus. Pilih di formulir jika diperlukan.</translation></message>
<message><source>It has no sample, and only "fh_time" and "sfh_time" can do without one.</source>
    <translation>Periode itu tidak memiliki sampel, dan hanya "fh_time" dan "sfh_time" yang dapat bekerja tanpa sampel.</translation></message>
<message><source>It is offered while the result is up to date.</source>
    <translation>Tersedia selama hasilnya masih mutakhir.</translation></message>
<message><source>It needs a covariate, and at least {needed} residuals.</source>
    <translation>Diperlukan variabel penyerta dan paling sedikit {needed} residual.</translation></message>
<message><source>It needs a spatial fit, so it runs on request ("spatial_test").</source>
    <translation>Memerlukan pendugaan spasial, sehingga hanya dijalankan jika diminta ("spatial_test").</translation></message>
<message><source>It needs at least {needed} areas with a direct estimate.</source>
    <translation>Diperlukan paling sedikit {needed} area yang memiliki estimasi langsung.</translation></message>
<message><source>It needs at least {needed} different direct estimates.</source>
    <translation>Diperlukan sedikitnya {needed} estimasi langsung yang berbeda.</translation></message>
<message><source>It needs at least {needed} different residuals.</source>
    <translation>Diperlukan paling sedikit {needed} residual yang berbeda.</translation></message>
<message><source>It needs many further fits, so it runs on request ("leave_one_out").</source>
    <translation>Memerlukan banyak pendugaan tambahan, sehingga hanya dijalankan jika diminta ("leave_one_out").</translation></message>
<message><source>It needs neighbours. Choose areas with polygons, or a file of neighbours.</source>
    <translation>Memerlukan ketetanggaan. Pilih area berpoligon, atau berkas ketetanggaan.</translation></message>
<message><source>It needs neighbours: polygons, or a file of neighbours.</source>
    <translation>Memerlukan ketetanggaan: poligon atau berkas ketetanggaan.</translation></message>
<message><source>It runs on request ("neighbour_rules").</source>
    <translation>Hanya dijalankan jika diminta ("neighbour_rules").</translation></message>
<message><source>Iteration</source>
    <translation>Iterasi</translation></message>
<message><source>Its RSE is {rse:.1f}%.</source>
    <translation>RSE-nya {rse:.1f}%.</translation></message>
<message><source>Its RSE is {rse:.1f}%: {reliability}.</source>
    <translation>RSE-nya {rse:.1f}%: {reliability}.</translation></message>
<message><source>Its interval runs from {lower} to {upper}.</source>
    <translation>Selangnya dari {lower} sampai {upper}.</translation></message>
<message><source>Its name</source>
    <translation>Namanya</translation></message>
<message><source>Its poverty line</source>
    <translation>Garis kemiskinannya</translation></message>
<message><source>Its precision</source>
    <translation>Presisinya</translation></message>
<message><source>Its unit</source>
    <translation>Satuannya</translation></message>
<message><source>Judge by the intervals, or add the areas of a neighbouring region.</source>
    <translation>Gunakan selang kepercayaan sebagai acuan, atau tambahkan area dari wilayah tetangga.</translation></message>
<message><source>Keep one row for each household</source>
    <translation>Ambil satu baris per rumah tangga</translation></message>
<message><source>Keep only the surveyed regions in the layer of areas, or add the data of the others.</source>
    <translation>Sisakan hanya wilayah yang disurvei dalam layer area, atau tambahkan data wilayah lainnya.</translation></message>
<message><source>Keep some rows</source>
    <translation>Ambil sebagian baris</translation></message>
<message><source>Keep the features that are selected on the map</source>
    <translation>Ambil fitur yang dipilih di peta</translation></message>
<message><source>Keep the first row of each household or group</source>
    <translation>Ambil baris pertama tiap rumah tangga atau kelompok</translation></message>
<message><source>Keep the first row of each {columns}.</source>
    <translation>Ambil baris pertama tiap {columns}.</translation></message>
<message><source>Keep the rows where {condition}.</source>
    <translation>Ambil baris jika {condition}.</translation></message>
<message><source>Keep this style in the result's file</source>
    <translation>Simpan gaya ini dalam berkas hasil</translation></message>
<message><source>Keep {year}</source>
    <translation>Ambil {year}</translation></message>
<message><source>Kept: {names}.</source>
    <translation>Dipertahankan: {names}.</translation></message>
<message><source>Kernel</source>
    <translation>Kernel</translation></message>
<message><source>Kernel bandwidth</source>
    <translation>Bandwidth kernel</translation></message>
<message><source>Knots</source>
    <translation>Knot</translation></message>
<message><source>LOOIC</source>
    <translation>LOOIC</translation></message>
<message><source>Labels</source>
    <translation>Label</translation></message>
<message><source>Larger regions</source>
    <translation>Wilayah induk</translation></message>
<message><source>Larger regions and benchmarks weigh the areas as if the group were the same share of the people in each: {reason}.</source>
    <translation>Wilayah induk dan benchmarking menimbang area seolah-olah porsi kelompok itu sama di setiap area: {reason}.</translation></message>
<message><source>Larger regions, such as the regency, from a column or from the code's first digits. Each gives a layer.</source>
    <translation>Wilayah yang lebih luas, misalnya kabupaten, dari kolom atau dari digit pertama kode. Masing-masing menjadi satu layer.</translation></message>
<message><source>Larger regions: a column, or how many of the code's first digits (guessed if empty)</source>
    <translation>Wilayah induk: kolom, atau banyaknya digit awal kode (ditebak jika kosong)</translation></message>
<message><source>Largest R-hat</source>
    <translation>R-hat terbesar</translation></message>
<message><source>Largest gap between touching areas, in metres</source>
    <translation>Celah terbesar antararea yang bersinggungan, dalam meter</translation></message>
<message><source>Largest gap in metres</source>
    <translation>Celah terbesar (meter)</translation></message>
<message><source>Latitude or y</source>
    <translation>Lintang atau y</translation></message>
<message><source>Layer</source>
    <translation>Layer</translation></message>
<message><source>Layer in the file</source>
    <translation>Layer dalam berkas</translation></message>
<message><source>Laying out the map</source>
    <translation>Menata peta</translation></message>
<message><source>Layout: {name}</source>
    <translation>Tata letak: {name}</translation></message>
<message><source>Leader lines</source>
    <translation>Garis penunjuk</translation></message>
<message><source>Leave it empty for everybody.</source>
    <translation>Kosongkan untuk semua orang.</translation></message>
<message><source>Leave it empty if the rows count persons.</source>
    <translation>Kosongkan jika barisnya menghitung orang.</translation></message>
<message><source>Leave it empty if the rows or the weights count persons.</source>
    <translation>Kosongkan jika baris atau penimbangnya sudah menghitung orang.</translation></message>
<message><source>Leave out {names}</source>
    <translation>Keluarkan {names}</translation></message>
<message><source>Leave them without neighbours</source>
    <translation>Biarkan tanpa tetangga</translation></message>
<message><source>Left as they were: {regions}.</source>
    <translation>Tidak disesuaikan: {regions}.</translation></message>
<message><source>Left out as constant or collinear: {names}.</source>
    <translation>Dikeluarkan karena konstan atau kolinear: {names}.</translation></message>
<message><source>Left without a neighbour: {areas}.</source>
    <translation>Dibiarkan tanpa tetangga: {areas}.</translation></message>
<message><source>Let the variance differ by area ("error_variance").</source>
    <translation>Biarkan varians berbeda menurut area ("error_variance").</translation></message>
<message><source>Level</source>
    <translation>Tingkat</translation></message>
<message><source>Line {line} of {file} should hold {expected}. Make the file again, with ids that have no spaces.</source>
    <translation>Baris {line} dalam {file} seharusnya berisi {expected}. Buat ulang berkas dengan id tanpa spasi.</translation></message>
<message><source>Link each to the nearest area</source>
    <translation>Hubungkan dengan area terdekat</translation></message>
<message><source>Linked to the nearest area, for lack of a neighbour: {areas}.</source>
    <translation>Dihubungkan dengan area terdekat karena tidak memiliki tetangga: {areas}.</translation></message>
<message><source>Links</source>
    <translation>Garis ketetanggaan</translation></message>
<message><source>List of figures</source>
    <translation>Daftar gambar</translation></message>
<message><source>List of tables</source>
    <translation>Daftar tabel</translation></message>
<message><source>Locator</source>
    <translation>Peta lokasi</translation></message>
<message><source>Log-likelihood</source>
    <translation>Log-likelihood</translation></message>
<message><source>Log-normal direct estimate</source>
    <translation>Estimasi langsung log-normal</translation></message>
<message><source>Logarithm</source>
    <translation>Logaritma</translation></message>
<message><source>Logarithm with a fitted shift</source>
    <translation>Logaritma dengan pergeseran dugaan</translation></message>
<message><source>Logistic EBP of a rate</source>
    <translation>EBP logistik untuk persentase</translation></message>
<message><source>Logistic empirical best predictor</source>
    <translation>Prediktor terbaik empiris logistik</translation></message>
<message><source>Logit</source>
    <translation>Logit</translation></message>
<message><source>Logit, for rates</source>
    <translation>Logit, untuk proporsi</translation></message>
<message><source>Logo</source>
    <translation>Logo</translation></message>
<message><source>Longitude or x</source>
    <translation>Bujur atau x</translation></message>
<message><source>Look for stronger covariates, or publish larger areas. A small rate always has a high RSE.</source>
    <translation>Cari variabel penyerta yang lebih kuat, atau publikasikan untuk area yang lebih luas. Proporsi yang kecil selalu memiliki RSE tinggi.</translation></message>
<message><source>Looking for the areas' codes</source>
    <translation>Mencari kode area</translation></message>
<message><source>Looking for the study region</source>
    <translation>Mencari wilayah kajian</translation></message>
<message><source>Low RSE: {count:,} of {areas:,} areas.</source>
    <translation>RSE rendah: {count:,} dari {areas:,} area.</translation></message>
<message><source>Low among high</source>
    <translation>Rendah di antara tinggi</translation></message>
<message><source>Low among low</source>
    <translation>Rendah di antara rendah</translation></message>
<message><source>Lower 95% bound</source>
    <translation>Batas bawah 95%</translation></message>
<message><source>Lower bound</source>
    <translation>Batas bawah</translation></message>
<message><source>Lower is better for AIC and for LOOIC, but one cannot be compared with the other.</source>
    <translation>AIC dan LOOIC makin rendah makin baik, tetapi keduanya tidak dapat saling dibandingkan.</translation></message>
<message><source>Lower is better. A difference under 2 is no reason to change the rule.</source>
    <translation>Makin rendah makin baik. Selisih di bawah 2 bukan alasan untuk mengganti aturan.</translation></message>
<message><source>Lower quartile</source>
    <translation>Kuartil bawah</translation></message>
<message><source>Lowest sampled</source>
    <translation>Terendah dalam sampel</translation></message>
<message><source>Made by</source>
    <translation>Dibuat dengan</translation></message>
<message><source>Main table</source>
    <translation>Tabel utama</translation></message>
<message><source>Make a column</source>
    <translation>Buat kolom</translation></message>
<message><source>Make a poverty map…</source>
    <translation>Buat peta kemiskinan…</translation></message>
<message><source>Make a row for each year of {columns}, with the year in {name}.</source>
    <translation>Buat satu baris untuk tiap tahun dari {columns}, dengan tahunnya pada {name}.</translation></message>
<message><source>Make one row for each {columns}, with {figures}.</source>
    <translation>Buat satu baris untuk tiap {columns}, berisi {figures}.</translation></message>
<message><source>Make one row for each {columns}.</source>
    <translation>Buat satu baris untuk tiap {columns}.</translation></message>
<message><source>Make {name} by recoding {column}: {pairs}.</source>
    <translation>Buat {name} dengan mengode ulang {column}: {pairs}.</translation></message>
<message><source>Make {name}: 1 where {condition}, and otherwise 0.</source>
    <translation>Buat {name}: 1 jika {condition}, dan 0 jika tidak.</translation></message>
<message><source>Make {name}: a copy of {column}.</source>
    <translation>Buat {name}: salinan {column}.</translation></message>
<message><source>Make {name}: the classes of {column}, cut at {limits}.</source>
    <translation>Buat {name}: kelas dari {column}, dengan batas {limits}.</translation></message>
<message><source>Make {name}: the first {count} signs of {column}.</source>
    <translation>Buat {name}: {count} karakter pertama dari {column}.</translation></message>
<message><source>Make {name}: {formula}.</source>
    <translation>Buat {name}: {formula}.</translation></message>
<message><source>Map only these {count:,} areas</source>
    <translation>Petakan {count:,} area ini saja</translation></message>
<message><source>Maps</source>
    <translation>Peta</translation></message>
<message><source>Match by</source>
    <translation>Cocokkan menurut</translation></message>
<message><source>Matching the codes…</source>
    <translation>Mencocokkan kode…</translation></message>
<message><source>Matching {table} to the areas</source>
    <translation>Mencocokkan {table} dengan area</translation></message>
<message><source>Maximum</source>
    <translation>Maksimum</translation></message>
<message><source>Maximum likelihood</source>
    <translation>Maximum likelihood</translation></message>
<message><source>Maximum likelihood (ML)</source>
    <translation>Maximum likelihood (ML)</translation></message>
<message><source>Mean</source>
    <translation>Rata-rata</translation></message>
<message><source>Mean log deviation</source>
    <translation>Rata-rata simpangan log (indeks L)</translation></message>
<message><source>Mean of its neighbours</source>
    <translation>Rata-rata tetangganya</translation></message>
<message><source>Mean spending from the area's own sample, taken to be log-normal: less swayed by one rich household.</source>
    <translation>Rata-rata pengeluaran dari sampel area itu sendiri, yang dianggap log-normal: tidak mudah terpengaruh satu rumah tangga kaya.</translation></message>
<message><source>Means over the households of the sampled areas. The effect is how far the difference moves the predictions, in standard deviations of the residuals.</source>
    <translation>Rata-rata rumah tangga di area tersampel. Efek menunjukkan seberapa jauh selisih itu menggeser prediksi, dalam simpangan baku residual.</translation></message>
<message><source>Measure</source>
    <translation>Ukuran</translation></message>
<message><source>Measure of welfare</source>
    <translation>Ukuran kesejahteraan</translation></message>
<message><source>Measured from</source>
    <translation>Diukur dari</translation></message>
<message><source>Median</source>
    <translation>Median</translation></message>
<message><source>Median RSE (%)</source>
    <translation>Median RSE (%)</translation></message>
<message><source>Mend the model or, if that region's sample is small, benchmark by larger regions.</source>
    <translation>Perbaiki model atau, jika sampel wilayah itu kecil, lakukan benchmarking menurut wilayah induk.</translation></message>
<message><source>Mend the model's other findings first, try another transform, or benchmark.</source>
    <translation>Tangani dahulu temuan lain pada model ini, coba transformasi lain, atau lakukan benchmarking.</translation></message>
<message><source>Mercator projection, WGS 84; true to scale at {latitude}.</source>
    <translation>Proyeksi Mercator, WGS 84; skala tepat pada {latitude}.</translation></message>
<message><source>Method</source>
    <translation>Metode</translation></message>
<message><source>Method: {method}.</source>
    <translation>Metode: {method}.</translation></message>
<message><source>Method: {method}. A dash stands for a figure that does not exist.</source>
    <translation>Metode: {method}. Tanda hubung berarti angka tidak tersedia.</translation></message>
<message><source>Minimum</source>
    <translation>Minimum</translation></message>
<message><source>Missing</source>
    <translation>Kosong</translation></message>
<message><source>Model</source>
    <translation>Model</translation></message>
<message><source>Model against survey in larger regions</source>
    <translation>Model dibandingkan survei di wilayah induk</translation></message>
<message><source>Model: {method}</source>
    <translation>Model: {method}</translation></message>
<message><source>Models</source>
    <translation>Model</translation></message>
<message><source>Moments (Fay-Herriot)</source>
    <translation>Momen (Fay-Herriot)</translation></message>
<message><source>Moments (Prasad-Rao)</source>
    <translation>Momen (Prasad-Rao)</translation></message>
<message><source>Moran scatter plot</source>
    <translation>Diagram pencar Moran</translation></message>
<message><source>Moran's I</source>
    <translation>Indeks Moran</translation></message>
<message><source>Moran's I needs at least {needed} areas with a value.</source>
    <translation>Indeks Moran memerlukan paling sedikit {needed} area yang memiliki nilai.</translation></message>
<message><source>Moran's I of the direct estimates</source>
    <translation>Indeks Moran estimasi langsung</translation></message>
<message><source>Moran's I of the residuals</source>
    <translation>Indeks Moran residual</translation></message>
<message><source>More</source>
    <translation>Lainnya</translation></message>
<message><source>More files were written beside it: {names}.</source>
    <translation>Berkas lain juga disimpan di folder yang sama: {names}.</translation></message>
<message><source>More options</source>
    <translation>Opsi lainnya</translation></message>
<message><source>More…</source>
    <translation>Lainnya…</translation></message>
<message><source>Most codes have {count} digits, but not those of {areas}, so their first digits may mean something else. Restore any lost zeros, or choose a column that names the larger regions.</source>
    <translation>Sebagian besar kode terdiri atas {count} digit, tetapi kode {areas} tidak, sehingga digit awalnya bisa berarti lain. Kembalikan angka nol yang hilang, atau pilih kolom yang menyebut wilayah induk.</translation></message>
<message><source>Most models assume a bell shape, after their transform. A long tail to the right calls for a logarithm.</source>
    <translation>Kebanyakan model mengasumsikan bentuk lonceng setelah transformasinya. Ekor panjang ke kanan memerlukan logaritma.</translation></message>
<message><source>Most sampled areas have one cluster, so the model takes that cluster for the whole area, and the intervals of those areas can be far too narrow.</source>
    <translation>Sebagian besar area tersampel hanya memiliki satu klaster, sehingga model menganggap klaster itu mewakili seluruh area, dan selang area tersebut dapat jauh terlalu sempit.</translation></message>
<message><source>Most where least precise (MSE)</source>
    <translation>Terbesar pada yang kurang presisi (MSE)</translation></message>
<message><source>Move this step down</source>
    <translation>Turunkan langkah ini</translation></message>
<message><source>Move this step up</source>
    <translation>Naikkan langkah ini</translation></message>
<message><source>Much inequality lies between clusters, and each area's sample has too few of them to measure it. So the intervals for inequality may be too narrow, above all in the most unequal areas.</source>
    <translation>Banyak ketimpangan terletak antarklaster, dan sampel tiap area memiliki terlalu sedikit klaster untuk mengukurnya. Jadi selang untuk ketimpangan mungkin terlalu sempit, terutama di area yang paling timpang.</translation></message>
<message><source>Multiplied by</source>
    <translation>Dikali</translation></message>
<message><source>N</source>
    <translation>U</translation></message>
<message><source>Name</source>
    <translation>Nama</translation></message>
<message><source>Name in the result</source>
    <translation>Nama dalam hasil</translation></message>
<message><source>Name of the indicator (p0 is the poverty rate)</source>
    <translation>Nama indikator (p0 adalah persentase penduduk miskin)</translation></message>
<message><source>Names</source>
    <translation>Nama</translation></message>
<message><source>Names that fit several areas</source>
    <translation>Nama yang cocok dengan beberapa area</translation></message>
<message><source>Names, and numbers where they do not fit</source>
    <translation>Nama, dan nomor jika nama tidak muat</translation></message>
<message><source>Names, where they fit</source>
    <translation>Nama, jika muat</translation></message>
<message><source>Natural breaks</source>
    <translation>Natural breaks (Jenks)</translation></message>
<message><source>Neighbour files</source>
    <translation>Berkas ketetanggaan</translation></message>
<message><source>Neighbouring areas have like residuals (Moran's I is {i:.2f}), so the model misses a spatial pattern.</source>
    <translation>Area yang bertetangga memiliki residual yang mirip (indeks Moran {i:.2f}), sehingga ada pola spasial yang tidak tertangkap model.</translation></message>
<message><source>Neighbouring areas tend to be alike, so each area also borrows from its neighbours' samples.</source>
    <translation>Area yang bertetangga cenderung mirip, sehingga tiap area juga meminjam informasi dari sampel tetangganya.</translation></message>
<message><source>Neighbours</source>
    <translation>Ketetanggaan</translation></message>
<message><source>Neighbours are</source>
    <translation>Tetangga adalah</translation></message>
<message><source>Neighbours in one direction</source>
    <translation>Bertetangga satu arah</translation></message>
<message><source>Neither the areas nor their tables have a column "{name}". Choose another.</source>
    <translation>Area maupun tabelnya tidak memiliki kolom "{name}". Pilih kolom lain.</translation></message>
<message><source>New</source>
    <translation>Baru</translation></message>
<message><source>New table</source>
    <translation>Tabel baru</translation></message>
<message><source>Next step</source>
    <translation>Berikutnya</translation></message>
<message><source>No</source>
    <translation>Tidak</translation></message>
<message><source>No RSE</source>
    <translation>Tanpa RSE</translation></message>
<message><source>No answer</source>
    <translation>Tanpa jawaban</translation></message>
<message><source>No area has a neighbour. Choose another rule for neighbours, or a model that is not spatial.</source>
    <translation>Tidak ada area yang memiliki tetangga. Pilih aturan ketetanggaan lain, atau model nonspasial.</translation></message>
<message><source>No area has a variance above zero for {indicator}, so the model cannot tell how precise the direct estimates are. Choose the column that holds their variance, standard error or RSE.</source>
    <translation>Tidak ada area dengan varians {indicator} di atas nol, sehingga model tidak dapat mengetahui presisi estimasi langsung. Pilih kolom yang berisi varians, galat baku, atau RSE-nya.</translation></message>
<message><source>No area has an estimate. Check the run's warnings, and the data of this indicator.</source>
    <translation>Tidak ada area yang memiliki estimasi. Periksa peringatan yang muncul, dan data indikator ini.</translation></message>
<message><source>No area has the code or name "{name}". Did you mean "{nearest}"?</source>
    <translation>Tidak ada area dengan kode atau nama "{name}". Apakah maksud Anda "{nearest}"?</translation></message>
<message><source>No area surely differs from the middle one. Do not rank the areas by their colour.</source>
    <translation>Tidak ada area yang pasti berbeda dari area median. Jangan memeringkat area menurut warnanya.</translation></message>
<message><source>No candidate was kept.</source>
    <translation>Tidak ada calon variabel yang dipertahankan.</translation></message>
<message><source>No change</source>
    <translation>Tidak berubah</translation></message>
<message><source>No check failed, but some call for caution.</source>
    <translation>Tidak ada pemeriksaan yang gagal, tetapi sebagian perlu diperhatikan.</translation></message>
<message><source>No clear change</source>
    <translation>Tidak jelas berubah</translation></message>
<message><source>No code in the layer "{layer}" is one of the result's. Choose the layer that the analysis used.</source>
    <translation>Tidak ada kode dalam layer "{layer}" yang cocok dengan kode hasil. Pilih layer yang digunakan dalam analisis.</translation></message>
<message><source>No code of {file} matches an area. It has {theirs}, and the areas have {ours}. {advice}</source>
    <translation>Tidak ada kode dalam {file} yang cocok dengan area. Berkas memuat {theirs}, sedangkan area memuat {ours}. {advice}</translation></message>
<message><source>No column looks like a weight. Choose it, or all households count alike.</source>
    <translation>Tidak ada kolom yang tampak seperti penimbang. Pilih kolomnya, atau semua rumah tangga berbobot sama.</translation></message>
<message><source>No column of the survey surely matches these, so they are not used yet: {names}. Pair them to improve the model.</source>
    <translation>Tidak ada kolom survei yang pasti cocok dengan kolom ini, sehingga belum dipakai: {names}. Pasangkan agar model lebih baik.</translation></message>
<message><source>No covariate is ticked. A model without covariates only pulls the areas towards their average.</source>
    <translation>Belum ada variabel penyerta yang dicentang. Model tanpa variabel penyerta hanya menarik nilai area ke arah rata-ratanya.</translation></message>
<message><source>No covariate tells an area's households apart, and such a household model gives biased poverty rates. Add covariates that both the survey and the census have, or use "fh" or "sfh".</source>
    <translation>Tidak ada variabel penyerta yang membedakan rumah tangga dalam satu area, dan model rumah tangga seperti ini menghasilkan angka kemiskinan yang bias. Tambahkan variabel penyerta yang ada di survei maupun sensus, atau gunakan "fh" atau "sfh".</translation></message>
<message><source>No data</source>
    <translation>Tidak ada data</translation></message>
<message><source>No estimate</source>
    <translation>Tidak ada estimasi</translation></message>
<message><source>No estimate has moved.</source>
    <translation>Tidak ada estimasi yang berubah.</translation></message>
<message><source>No estimate: {count:,}.</source>
    <translation>Tidak ada estimasi: {count:,}.</translation></message>
<message><source>No knot lies within the sampled range of "{name}", {low} to {high}. Move the knots there, or give only their number.</source>
    <translation>Tidak ada knot dalam rentang sampel "{name}", yaitu {low} sampai {high}. Pindahkan knot ke rentang itu, atau tentukan jumlahnya saja.</translation></message>
<message><source>No labels</source>
    <translation>Tanpa label</translation></message>
<message><source>No model was fitted: these are direct estimates.</source>
    <translation>Tidak ada model yang diduga: angka ini adalah estimasi langsung.</translation></message>
<message><source>No name yet</source>
    <translation>Belum bernama</translation></message>
<message><source>No neighbours are known, so the model is not spatial: it is {method}.</source>
    <translation>Ketetanggaan tidak diketahui, sehingga dipilih model nonspasial: {method}.</translation></message>
<message><source>No number of people is given: {reason}.</source>
    <translation>Jumlah orang tidak disajikan: {reason}.</translation></message>
<message><source>No official figure is entered yet.</source>
    <translation>Belum ada angka resmi yang diisi.</translation></message>
<message><source>No point of {file} lies in an area. A typical one has x = {x} and y = {y}, which was read in {crs}. Check the two columns, the minus sign south of the equator, and the coordinate reference system.</source>
    <translation>Tidak ada titik {file} yang terletak di dalam area. Titik yang khas memiliki x = {x} dan y = {y}, yang dibaca dalam {crs}. Periksa kedua kolom, tanda minus di selatan khatulistiwa, dan sistem referensi koordinatnya.</translation></message>
<message><source>No region</source>
    <translation>Tanpa wilayah</translation></message>
<message><source>No row of the census {file} belongs to the group. Code it as in the survey.</source>
    <translation>Tidak ada baris sensus {file} yang termasuk kelompok itu. Samakan kodenya dengan survei.</translation></message>
<message><source>No row of {file} has a match in {other}. The first has {ours}, and the second has {theirs}. Choose columns that hold the same key.</source>
    <translation>Tidak ada baris {file} yang berpasangan di {other}. Yang pertama berisi {ours}, dan yang kedua berisi {theirs}. Pilih kolom yang berisi kunci yang sama.</translation></message>
<message><source>No row of {file} has a {columns}.</source>
    <translation>Tidak ada baris {file} yang memiliki {columns}.</translation></message>
<message><source>No row of {file} has coordinates.</source>
    <translation>Tidak ada baris {file} yang memiliki koordinat.</translation></message>
<message><source>No row of {file} has {values} in the column "{column}". Check the condition. The column has: {found}.</source>
    <translation>Tidak ada baris {file} yang berisi {values} di kolom "{column}". Periksa syaratnya. Kolom itu berisi: {found}.</translation></message>
<message><source>No row of {file} in these areas belongs to the group and has an answer. Check the conditions.</source>
    <translation>Tidak ada baris {file} di area ini yang termasuk kelompok itu dan memiliki jawaban. Periksa syaratnya.</translation></message>
<message><source>No row of {file} in these areas can be used: {reasons}. Fill those columns in, or choose others.</source>
    <translation>Tidak ada baris {file} di area ini yang dapat digunakan: {reasons}. Lengkapi kolom tersebut, atau pilih kolom lain.</translation></message>
<message><source>No row of {file} is left after this step: {step} {hints}</source>
    <translation>Tidak ada baris {file} yang tersisa setelah langkah ini: {step} {hints}</translation></message>
<message><source>No row of {file} is of one of the regions: "{column}" has {found}, and the regions are {regions}. Choose the column with their codes or names, or other regions.</source>
    <translation>Tidak ada baris {file} yang cocok dengan wilayah: "{column}" berisi {found}, sedangkan wilayahnya {regions}. Pilih kolom berisi kode atau namanya, atau wilayah lain.</translation></message>
<message><source>No row of {file} lies in the study region. Change the step that keeps some of the areas, or choose another file.</source>
    <translation>Tidak ada baris {file} yang berada di wilayah kajian. Ubah langkah yang menyaring area, atau pilih berkas lain.</translation></message>
<message><source>No sample</source>
    <translation>Tidak tersampel</translation></message>
<message><source>No sample: predicted by the model</source>
    <translation>Tidak tersampel: diprediksi model</translation></message>
<message><source>No sampled area or household has {categories}, so the effect of that cannot be estimated. Leave "{name}" out of the covariates, or merge its categories in a step of its table that recodes it.</source>
    <translation>Tidak ada area atau rumah tangga sampel yang memiliki {categories}, sehingga pengaruhnya tidak dapat diestimasi. Keluarkan "{name}" dari variabel penyerta, atau gabungkan kategorinya dengan langkah pengodean ulang pada tabelnya.</translation></message>
<message><source>No spatial pattern is left in the residuals.</source>
    <translation>Tidak ada pola spasial yang tersisa pada residual.</translation></message>
<message><source>No spatial pattern is left in the residuals. What the neighbours add is small, and may be chance.</source>
    <translation>Tidak ada pola spasial yang tersisa pada residual. Sumbangan tetangga kecil, dan mungkin kebetulan.</translation></message>
<message><source>No table offers these covariates: {names}. Untick them, or add their table.</source>
    <translation>Tidak ada tabel yang memuat variabel penyerta berikut: {names}. Hapus centangnya, atau tambahkan tabelnya.</translation></message>
<message><source>No threshold</source>
    <translation>Tanpa ambang</translation></message>
<message><source>No two areas are neighbours, so a spatial model has nothing to borrow from. Choose another rule for neighbours, or a model that is not spatial.</source>
    <translation>Tidak ada area yang bertetangga, sehingga model spasial tidak dapat meminjam informasi. Pilih aturan ketetanggaan lain, atau model nonspasial.</translation></message>
<message><source>No two areas with a value are neighbours.</source>
    <translation>Di antara area yang memiliki nilai, tidak ada yang bertetangga.</translation></message>
<message><source>No value, or no neighbours</source>
    <translation>Tanpa nilai atau tanpa tetangga</translation></message>
<message><source>No, thanks</source>
    <translation>Tidak usah</translation></message>
<message><source>No.</source>
    <translation>No.</translation></message>
<message><source>Nobody in the survey is poor at this line. {advice}</source>
    <translation>Tidak ada penduduk dalam survei yang tergolong miskin pada garis ini. {advice}</translation></message>
<message><source>None</source>
    <translation>Tidak ada</translation></message>
<message><source>None (a quick first look)</source>
    <translation>Tidak ada (tinjauan awal yang cepat)</translation></message>
<message><source>None (not spatial)</source>
    <translation>Tidak ada (nonspasial)</translation></message>
<message><source>None of the chosen models uses: {names}.</source>
    <translation>Tidak ada model terpilih yang menggunakan: {names}.</translation></message>
<message><source>None of the {rows:,} rows is poor at this line. Check the line and its unit.</source>
    <translation>Tidak satu pun dari {rows:,} baris miskin pada garis ini. Periksa garis dan satuannya.</translation></message>
<message><source>None of these files is a map. Drop the areas' layer with them, or choose the areas first.</source>
    <translation>Tidak ada peta di antara berkas ini. Seret juga layer areanya, atau pilih area terlebih dahulu.</translation></message>
<message><source>None: a layer of the QGIS project</source>
    <translation>Tidak ada: layer proyek QGIS</translation></message>
<message><source>Normal</source>
    <translation>Normal</translation></message>
<message><source>Normal Q-Q plot</source>
    <translation>Plot Q-Q normal</translation></message>
<message><source>Normality of the area effects</source>
    <translation>Kenormalan efek area</translation></message>
<message><source>Normality of the direct estimates</source>
    <translation>Kenormalan estimasi langsung</translation></message>
<message><source>Normality of the residuals</source>
    <translation>Kenormalan residual</translation></message>
<message><source>Not benchmarked, for lack of a figure: {names}.</source>
    <translation>Tidak disesuaikan karena belum ada angka: {names}.</translation></message>
<message><source>Not benchmarked, since a region's is no average of its areas': {names}.</source>
    <translation>Tidak disesuaikan karena nilai gabungannya bukan rata-rata areanya: {names}.</translation></message>
<message><source>Not found</source>
    <translation>Tidak ditemukan</translation></message>
<message><source>Not known</source>
    <translation>Tidak diketahui</translation></message>
<message><source>Not listed, for lack of an estimate: {count:,} of {total:,}.</source>
    <translation>Tidak dicantumkan karena tidak memiliki estimasi: {count:,} dari {total:,}.</translation></message>
<message><source>Not possible with these inputs</source>
    <translation>Tidak dapat digunakan dengan data ini</translation></message>
<message><source>Not shown, for lack of a polygon: {areas}.</source>
    <translation>Tidak ditampilkan karena tidak berpoligon: {areas}.</translation></message>
<message><source>Not significant</source>
    <translation>Tidak signifikan</translation></message>
<message><source>Not used</source>
    <translation>Tidak dipakai</translation></message>
<message><source>Note</source>
    <translation>Catatan</translation></message>
<message><source>Notes</source>
    <translation>Catatan</translation></message>
<message><source>Notes from the run</source>
    <translation>Catatan proses</translation></message>
<message><source>Nothing in {file} shows its decimal mark. "{cell}" in the column "{column}" was read as being in thousands. If it has decimals, set "decimal".</source>
    <translation>Tanda desimal {file} tidak dapat dipastikan. Tanda dalam "{cell}" pada kolom "{column}" dibaca sebagai pemisah ribuan. Jika itu tanda desimal, atur "decimal".</translation></message>
<message><source>Nothing in {file} shows its decimal mark. "{cell}" in the column "{column}" was read as having decimals. If it is in thousands, set "decimal".</source>
    <translation>Tanda desimal {file} tidak dapat dipastikan. Tanda dalam "{cell}" pada kolom "{column}" dibaca sebagai tanda desimal. Jika itu pemisah ribuan, atur "decimal".</translation></message>
<message><source>Number affected</source>
    <translation>Jumlah yang terdampak</translation></message>
<message><source>Number affected in all estimated areas: {count:,.0f}.</source>
    <translation>Jumlah yang terdampak di semua area yang diestimasi: {count:,.0f}.</translation></message>
<message><source>Number of classes</source>
    <translation>Jumlah kelas</translation></message>
<message><source>Number of households that a census row stands for</source>
    <translation>Jumlah rumah tangga yang diwakili satu baris sensus</translation></message>
<message><source>Number of islands</source>
    <translation>Jumlah pulau</translation></message>
<message><source>Number of nearest areas</source>
    <translation>Jumlah area terdekat</translation></message>
<message><source>Number of poor</source>
    <translation>Jumlah penduduk miskin</translation></message>
<message><source>Number of poor in all estimated areas: {count:,.0f}.</source>
    <translation>Jumlah penduduk miskin di semua area yang diestimasi: {count:,.0f}.</translation></message>
<message><source>Number of poor, {label}</source>
    <translation>Jumlah penduduk miskin, {label}</translation></message>
<message><source>Number of poor, {label}: lower 95% bound</source>
    <translation>Jumlah penduduk miskin, {label}: batas bawah 95%</translation></message>
<message><source>Number of poor, {label}: upper 95% bound</source>
    <translation>Jumlah penduduk miskin, {label}: batas atas 95%</translation></message>
<message><source>Numbered areas</source>
    <translation>Area bernomor</translation></message>
<message><source>Numbers that are categories</source>
    <translation>Angka yang berupa kategori</translation></message>
<message><source>Numbers, with a key</source>
    <translation>Nomor, dengan daftar namanya</translation></message>
<message><source>Observed</source>
    <translation>Amatan</translation></message>
<message><source>Observed less fitted (points)</source>
    <translation>Teramati dikurangi dugaan (poin)</translation></message>
<message><source>Observed rate (%)</source>
    <translation>Persentase teramati (%)</translation></message>
<message><source>Observed, standardised</source>
    <translation>Amatan terbakukan</translation></message>
<message><source>Of each</source>
    <translation>Dari tiap</translation></message>
<message><source>Of the column</source>
    <translation>Dari kolom</translation></message>
<message><source>Of the direct estimates</source>
    <translation>Dari estimasi langsung</translation></message>
<message><source>Of {count:,} regions, those that differ most are shown.</source>
    <translation>Dari {count:,} wilayah, ditampilkan yang selisihnya terbesar.</translation></message>
<message><source>Official figures</source>
    <translation>Angka resmi</translation></message>
<message><source>On Debian or Ubuntu, run: sudo apt install {packages}</source>
    <translation>Di Debian atau Ubuntu, jalankan: sudo apt install {packages}</translation></message>
<message><source>On the map</source>
    <translation>Di peta</translation></message>
<message><source>On the printed map</source>
    <translation>Pada peta cetak</translation></message>
<message><source>One difference</source>
    <translation>Satu selisih</translation></message>
<message><source>One in each row</source>
    <translation>Satu per baris</translation></message>
<message><source>One map</source>
    <translation>Satu peta</translation></message>
<message><source>One model for all periods could not be used ("{problem}").</source>
    <translation>Satu model untuk semua periode tidak dapat dipakai ("{problem}").</translation></message>
<message><source>One only</source>
    <translation>Hanya satu</translation></message>
<message><source>One poverty line serves every period. Unless the survey's values are in constant prices, inflation will pass for a fall in poverty. Name a column that has each period's line.</source>
    <translation>Satu garis kemiskinan dipakai untuk semua periode. Kecuali nilai survei dalam harga konstan, inflasi akan tampak sebagai penurunan kemiskinan. Pilih kolom yang memuat garis tiap periode.</translation></message>
<message><source>One ratio</source>
    <translation>Satu rasio</translation></message>
<message><source>One row for each</source>
    <translation>Satu baris untuk tiap</translation></message>
<message><source>One standard error</source>
    <translation>Satu galat baku</translation></message>
<message><source>Only QGIS can compute "gis_covariates". Run the analysis there, or put their values in a table of the areas and remove that key.</source>
    <translation>Hanya QGIS yang dapat menghitung "gis_covariates". Jalankan analisis di QGIS, atau masukkan nilainya ke tabel area lalu hapus kunci tersebut.</translation></message>
<message><source>Only one household of the survey has each of these categories of "{name}": {categories}. Correct them if they are slips of typing, or merge them with others.</source>
    <translation>Kategori "{name}" berikut masing-masing hanya dimiliki satu rumah tangga survei: {categories}. Perbaiki jika salah ketik, atau gabungkan dengan kategori lain.</translation></message>
<message><source>Only the areas in the table are numbered.</source>
    <translation>Hanya area dalam tabel yang diberi nomor.</translation></message>
<message><source>Only the ten poorest areas</source>
    <translation>Hanya sepuluh area termiskin</translation></message>
<message><source>Only {count:,} of {areas:,} areas surely differ from the middle one. Do not rank the others by their colour.</source>
    <translation>Hanya {count:,} dari {areas:,} area yang pasti berbeda dari area median. Jangan memeringkat area lain menurut warnanya.</translation></message>
<message><source>Only {count} areas have a sample, too few to tell well how much areas differ, so the standard errors are rough.</source>
    <translation>Hanya {count} area yang tersampel, terlalu sedikit untuk mengukur perbedaan antararea dengan baik, sehingga galat bakunya hanya perkiraan kasar.</translation></message>
<message><source>Only {count} of the survey's {rows:,} rows differ from the others in this outcome, too few for {label}. Check the condition, or map a more common outcome.</source>
    <translation>Hanya {count} dari {rows:,} baris survei yang berbeda dari baris lain pada indikator ini, terlalu sedikit untuk {label}. Periksa syaratnya, atau petakan indikator yang lebih umum.</translation></message>
<message><source>Only {count} sampled areas or households have a value for every candidate covariate. Leave out the candidates with many empty cells.</source>
    <translation>Hanya {count} area atau rumah tangga tersampel yang memiliki nilai untuk semua calon variabel penyerta. Keluarkan calon yang banyak sel kosongnya.</translation></message>
<message><source>Open an analysis or a result</source>
    <translation>Buka analisis atau hasil</translation></message>
<message><source>Open earlier work…</source>
    <translation>Buka pekerjaan sebelumnya…</translation></message>
<message><source>Open the demo</source>
    <translation>Buka demo</translation></message>
<message><source>Open the folder</source>
    <translation>Buka folder</translation></message>
<message><source>Open the selected result layer</source>
    <translation>Buka layer hasil yang dipilih</translation></message>
<message><source>Opening SAE Mapper…</source>
    <translation>Membuka SAE Mapper…</translation></message>
<message><source>Open…</source>
    <translation>Buka…</translation></message>
<message><source>Optional, to check the codes</source>
    <translation>Opsional, untuk memeriksa kode</translation></message>
<message><source>Or a file of neighbours (GAL, GWT)</source>
    <translation>Atau berkas ketetanggaan (GAL, GWT)</translation></message>
<message><source>Or let the variance differ by the covariates ("error_variance").</source>
    <translation>Atau biarkan varians berbeda menurut variabel penyerta ("error_variance").</translation></message>
<message><source>Or persons, in a census of persons.</source>
    <translation>Atau orang, pada sensus individu.</translation></message>
<message><source>Or predict with the residuals as they are: set "errors" to "empirical", and "tails" to "guarded".</source>
    <translation>Atau lakukan prediksi dengan residual apa adanya: atur "errors" ke "empirical", dan "tails" ke "guarded".</translation></message>
<message><source>Or the column with the poverty line</source>
    <translation>Atau kolom garis kemiskinan</translation></message>
<message><source>Order</source>
    <translation>Orde</translation></message>
<message><source>Other files had names that this output needs: {names}. They were kept as {renamed}.</source>
    <translation>Berkas lain memakai nama yang diperlukan keluaran ini: {names}. Berkas itu tetap disimpan sebagai {renamed}.</translation></message>
<message><source>Other methods</source>
    <translation>Metode lain</translation></message>
<message><source>Other regions</source>
    <translation>Wilayah lain</translation></message>
<message><source>Out of date. Changed since this run: {steps}.</source>
    <translation>Tidak mutakhir. Yang berubah sejak dijalankan: {steps}.</translation></message>
<message><source>Outcomes are estimated from a survey. Choose a "survey", or remove them.</source>
    <translation>Indikator tambahan diduga dari survei. Pilih "survey", atau hapus indikator itu.</translation></message>
<message><source>Output file</source>
    <translation>Berkas keluaran</translation></message>
<message><source>Over {low}</source>
    <translation>Di atas {low}</translation></message>
<message><source>Over {low} to {high}</source>
    <translation>Di atas {low} s.d. {high}</translation></message>
<message><source>P0, P1 and P2 together</source>
    <translation>P0, P1, dan P2 sekaligus</translation></message>
<message><source>P1 and P2 are indices from 0 to 100.</source>
    <translation>P1 dan P2 adalah indeks dari 0 sampai 100.</translation></message>
<message><source>Page {page} of {pages}</source>
    <translation>Halaman {page} dari {pages}</translation></message>
<message><source>Pair a column with the survey's…</source>
    <translation>Pasangkan kolom dengan kolom survei…</translation></message>
<message><source>Pair the survey's and the census's columns</source>
    <translation>Pasangkan kolom survei dan sensus</translation></message>
<message><source>Pair them</source>
    <translation>Pasangkan</translation></message>
<message><source>Pair them…</source>
    <translation>Pasangkan…</translation></message>
<message><source>Pairs of neighbours</source>
    <translation>Pasangan tetangga</translation></message>
<message><source>Pairs of neighbours: {pairs:,}.</source>
    <translation>Pasangan tetangga: {pairs:,}.</translation></message>
<message><source>Paper</source>
    <translation>Kertas</translation></message>
<message><source>Parameter</source>
    <translation>Parameter</translation></message>
<message><source>Parameter of the transform</source>
    <translation>Parameter transformasi</translation></message>
<message><source>Pass</source>
    <translation>Lolos</translation></message>
<message><source>Paste</source>
    <translation>Tempel</translation></message>
<message><source>Penalty</source>
    <translation>Penalti</translation></message>
<message><source>Penalty: covariates enter as it falls</source>
    <translation>Penalti: variabel masuk seiring penurunannya</translation></message>
<message><source>Percent</source>
    <translation>Persen</translation></message>
<message><source>Percent, 0 to 100</source>
    <translation>Persen, 0 sampai 100</translation></message>
<message><source>Percent, as in 7.05</source>
    <translation>Persen, seperti 7,05</translation></message>
<message><source>Percentages</source>
    <translation>Persentase</translation></message>
<message><source>Period</source>
    <translation>Periode</translation></message>
<message><source>Permutations</source>
    <translation>Permutasi</translation></message>
<message><source>Pictures</source>
    <translation>Gambar</translation></message>
<message><source>Pink to red</source>
    <translation>Merah muda ke merah</translation></message>
<message><source>Plots</source>
    <translation>Grafik</translation></message>
<message><source>Plus</source>
    <translation>Ditambah</translation></message>
<message><source>Point, as in 1,234.5</source>
    <translation>Titik, seperti 1,234.5</translation></message>
<message><source>Points are percentage points.</source>
    <translation>Poin adalah poin persentase.</translation></message>
<message><source>Polygons</source>
    <translation>Poligon</translation></message>
<message><source>Poorest share (%)</source>
    <translation>Porsi termiskin (%)</translation></message>
<message><source>Population</source>
    <translation>Jumlah penduduk</translation></message>
<message><source>Population and larger regions</source>
    <translation>Jumlah penduduk dan wilayah induk</translation></message>
<message><source>Position</source>
    <translation>Posisi</translation></message>
<message><source>Posterior predictive check</source>
    <translation>Pemeriksaan prediktif posterior</translation></message>
<message><source>Posterior predictive checks</source>
    <translation>Pemeriksaan prediktif posterior</translation></message>
<message><source>Poverty gap (P1)</source>
    <translation>Indeks kedalaman kemiskinan (P1)</translation></message>
<message><source>Poverty in Arunika Regency (fictional)</source>
    <translation>Kemiskinan di Kabupaten Arunika (fiktif)</translation></message>
<message><source>Poverty line</source>
    <translation>Garis kemiskinan</translation></message>
<message><source>Poverty line: {amount}.</source>
    <translation>Garis kemiskinan: {amount}.</translation></message>
<message><source>Poverty lines: from {lowest} to {highest}.</source>
    <translation>Garis kemiskinan: {lowest} sampai {highest}.</translation></message>
<message><source>Poverty rate (P0)</source>
    <translation>Persentase penduduk miskin (P0)</translation></message>
<message><source>Poverty severity (P2)</source>
    <translation>Indeks keparahan kemiskinan (P2)</translation></message>
<message><source>Poverty severity (P2) averages the squared shortfalls, so the poorest count most.</source>
    <translation>Indeks keparahan kemiskinan (P2) adalah rata-rata kuadrat kesenjangan tersebut, sehingga penduduk termiskin berbobot paling besar.</translation></message>
<message><source>Poverty, from spending or income</source>
    <translation>Kemiskinan, dari pengeluaran atau pendapatan</translation></message>
<message><source>Precision</source>
    <translation>Presisi</translation></message>
<message><source>Precision given as</source>
    <translation>Presisi berupa</translation></message>
<message><source>Precision of the rates around the regression (phi)</source>
    <translation>Presisi proporsi di sekitar regresi (phi)</translation></message>
<message><source>Precision unknown</source>
    <translation>Presisi tidak diketahui</translation></message>
<message><source>Precision unknown.</source>
    <translation>Presisi tidak diketahui.</translation></message>
<message><source>Precision unknown: {count:,}.</source>
    <translation>Presisi tidak diketahui: {count:,}.</translation></message>
<message><source>Predict each area without its own sample</source>
    <translation>Prediksi tiap area tanpa sampelnya sendiri</translation></message>
<message><source>Predicting each area without its sample: {label}</source>
    <translation>Memprediksi tiap area tanpa sampelnya: {label}</translation></message>
<message><source>Prediction error</source>
    <translation>Galat prediksi</translation></message>
<message><source>Prediction error without the area's sample</source>
    <translation>Galat prediksi tanpa sampel areanya</translation></message>
<message><source>Predicts a yes or no for every census household: the usual choice for a rate, given a census.</source>
    <translation>Memprediksi ya atau tidak untuk setiap rumah tangga sensus: pilihan lazim untuk persentase bila ada sensus.</translation></message>
<message><source>Predicts mean spending from the covariates alone: steady, but blind to whatever else sets an area apart.</source>
    <translation>Memprediksi rata-rata pengeluaran hanya dari variabel penyerta: stabil, tetapi tidak menangkap kekhasan lain suatu area.</translation></message>
<message><source>Predicts the spending of every census household: the usual choice for poverty, given a census.</source>
    <translation>Memprediksi pengeluaran setiap rumah tangga sensus: pilihan yang lazim untuk kemiskinan jika sensus tersedia.</translation></message>
<message><source>Preparing the figures to publish</source>
    <translation>Menyiapkan angka untuk publikasi</translation></message>
<message><source>Press Run, or open an earlier result, and it appears here.</source>
    <translation>Tekan Jalankan, atau buka hasil sebelumnya, dan hasilnya akan tampil di sini.</translation></message>
<message><source>Printed map</source>
    <translation>Peta cetak</translation></message>
<message><source>Printed map…</source>
    <translation>Peta cetak…</translation></message>
<message><source>Prints a saved result as a finished sheet or atlas, with its legend, scale, grid, names and sources. The output's ending picks the format: PDF, PNG at 300 dpi, or SVG. A PNG or SVG holds one page, so further pages are written beside it.
Typed breaks are in the units of the legend, with semicolons between them: 5; 10; 20 for a poverty rate.</source>
    <translation>Mencetak hasil tersimpan sebagai lembar peta atau atlas siap pakai, lengkap dengan legenda, skala, grid, nama, dan sumber. Akhiran nama berkas menentukan formatnya: PDF, PNG 300 dpi, atau SVG. PNG dan SVG hanya memuat satu halaman, sehingga halaman berikutnya disimpan sebagai berkas terpisah di folder yang sama.
Batas kelas diketik dalam satuan legenda dan dipisahkan titik koma: 5; 10; 20 untuk persentase penduduk miskin.</translation></message>
<message><source>Probability of a fall</source>
    <translation>Peluang turun</translation></message>
<message><source>Probability of being among the poorest</source>
    <translation>Peluang termasuk yang termiskin</translation></message>
<message><source>Probability of being among the poorest {share:g}% of areas</source>
    <translation>Peluang termasuk {share:g}% area termiskin</translation></message>
<message><source>Probability of being among the worst off</source>
    <translation>Peluang termasuk yang terburuk</translation></message>
<message><source>Probability of being among the {share:g}% of areas that are worst off</source>
    <translation>Peluang termasuk {share:g}% area terburuk</translation></message>
<message><source>Probability of exceeding the threshold</source>
    <translation>Peluang melebihi ambang</translation></message>
<message><source>Probability that A is poorer</source>
    <translation>Peluang A lebih miskin</translation></message>
<message><source>Problem</source>
    <translation>Masalah</translation></message>
<message><source>Proportion</source>
    <translation>Proporsi</translation></message>
<message><source>Proportion, 0 to 1</source>
    <translation>Proporsi, 0 sampai 1</translation></message>
<message><source>Proportions, as in 0.0705</source>
    <translation>Proporsi, seperti 0,0705</translation></message>
<message><source>Proportions, from 0 to 1</source>
    <translation>Proporsi, 0 sampai 1</translation></message>
<message><source>Province</source>
    <translation>Provinsi</translation></message>
<message><source>Publish</source>
    <translation>Publikasi</translation></message>
<message><source>Published estimate</source>
    <translation>Estimasi publikasi</translation></message>
<message><source>Published estimates</source>
    <translation>Estimasi publikasi</translation></message>
<message><source>Purple</source>
    <translation>Ungu</translation></message>
<message><source>Put the year in</source>
    <translation>Taruh tahun pada</translation></message>
<message><source>QGIS cannot find the data of the layer "{layer}". Repair its data source.</source>
    <translation>QGIS tidak menemukan data layer "{layer}". Perbaiki sumber datanya.</translation></message>
<message><source>QGIS cannot open the layer for "{parameter}". Choose another.</source>
    <translation>QGIS tidak dapat membuka layer untuk "{parameter}". Pilih layer lain.</translation></message>
<message><source>QGIS cannot open {file} as a raster. Check its name and folder.</source>
    <translation>QGIS tidak dapat membuka {file} sebagai raster. Periksa nama dan foldernya.</translation></message>
<message><source>QGIS cannot open {file} as a vector layer. Check the file and the layer's name.</source>
    <translation>QGIS tidak dapat membuka {file} sebagai layer vektor. Periksa berkas dan nama layernya.</translation></message>
<message><source>QGIS computes these for each polygon when the analysis runs.</source>
    <translation>QGIS menghitungnya untuk tiap poligon saat analisis dijalankan.</translation></message>
<message><source>QGIS could not export the layout</source>
    <translation>QGIS tidak dapat mengekspor tata letak</translation></message>
<message><source>QGIS's algorithm {name} failed: {reason}</source>
    <translation>Algoritma QGIS {name} gagal: {reason}</translation></message>
<message><source>QGIS's algorithm {name} is not available. Enable the Processing plugin.</source>
    <translation>Algoritma QGIS {name} tidak tersedia. Aktifkan plugin Processing.</translation></message>
<message><source>Quadratic</source>
    <translation>Kuadratik</translation></message>
<message><source>Quartic</source>
    <translation>Kuartik</translation></message>
<message><source>Quintile share ratio</source>
    <translation>Rasio kuintil</translation></message>
<message><source>R-squared</source>
    <translation>R-kuadrat</translation></message>
<message><source>R-squared of the covariates</source>
    <translation>R-kuadrat variabel penyerta</translation></message>
<message><source>R-squared with the area effects</source>
    <translation>R-kuadrat dengan efek area</translation></message>
<message><source>REML</source>
    <translation>REML</translation></message>
<message><source>RSE</source>
    <translation>RSE</translation></message>
<message><source>RSE (%)</source>
    <translation>RSE (%)</translation></message>
<message><source>RSE against sample size</source>
    <translation>RSE dan ukuran sampel</translation></message>
<message><source>RSE area by area</source>
    <translation>RSE per area</translation></message>
<message><source>RSE by method</source>
    <translation>RSE menurut metode</translation></message>
<message><source>RSE over {rse:.0f}%: unreliable.</source>
    <translation>RSE di atas {rse:.0f}%: tidak akurat.</translation></message>
<message><source>RSE over {rse:.0f}%: use with caution.</source>
    <translation>RSE di atas {rse:.0f}%: perlu hati-hati.</translation></message>
<message><source>RSE up to {rse:.0f}%</source>
    <translation>RSE sampai {rse:.0f}%</translation></message>
<message><source>RSE, in percent</source>
    <translation>RSE, dalam persen</translation></message>
<message><source>RSEs in percent</source>
    <translation>RSE dalam persen</translation></message>
<message><source>Raise the very lowest, and tame the top</source>
    <translation>Naikkan yang paling rendah, dan redam yang teratas</translation></message>
<message><source>Random seed</source>
    <translation>Seed bilangan acak</translation></message>
<message><source>Rank</source>
    <translation>Peringkat</translation></message>
<message><source>Rank (1 is the poorest)</source>
    <translation>Peringkat (1 = termiskin)</translation></message>
<message><source>Rank (1 is the worst off)</source>
    <translation>Peringkat (1 adalah yang terburuk)</translation></message>
<message><source>Rank 1 is the area that is worst off.</source>
    <translation>Peringkat 1 adalah area dengan keadaan terburuk.</translation></message>
<message><source>Rank 1 is the poorest area.</source>
    <translation>Peringkat 1 adalah area termiskin.</translation></message>
<message><source>Rank from</source>
    <translation>Peringkat dari</translation></message>
<message><source>Rank the areas, with probabilities</source>
    <translation>Buat peringkat area beserta peluangnya</translation></message>
<message><source>Rank to</source>
    <translation>Peringkat sampai</translation></message>
<message><source>Rank, from the highest estimate</source>
    <translation>Peringkat, dari estimasi tertinggi</translation></message>
<message><source>Ranked estimates with 95% intervals</source>
    <translation>Peringkat estimasi dengan selang 95%</translation></message>
<message><source>Rate</source>
    <translation>Persentase</translation></message>
<message><source>Rates are in</source>
    <translation>Satuan angka</translation></message>
<message><source>Read as no answer: {values}.</source>
    <translation>Dibaca sebagai tanpa jawaban: {values}.</translation></message>
<message><source>Read as: {parts}.</source>
    <translation>Dibaca sebagai: {parts}.</translation></message>
<message><source>Read from left to right, it shows the criterion as covariates leave or enter the model.</source>
    <translation>Dari kiri ke kanan, grafik menunjukkan nilai kriteria saat variabel penyerta keluar dari atau masuk ke model.</translation></message>
<message><source>Reading the area tables</source>
    <translation>Membaca tabel area</translation></message>
<message><source>Reading the areas</source>
    <translation>Membaca area</translation></message>
<message><source>Reading the census</source>
    <translation>Membaca sensus</translation></message>
<message><source>Reading the layer {layer}</source>
    <translation>Membaca layer {layer}</translation></message>
<message><source>Reading the precision</source>
    <translation>Cara membaca presisi</translation></message>
<message><source>Reading the survey</source>
    <translation>Membaca survei</translation></message>
<message><source>Reading the tables</source>
    <translation>Membaca tabel</translation></message>
<message><source>Reading {file} needs GDAL, which is not installed. Save it as CSV or XLSX.</source>
    <translation>Untuk membaca {file} diperlukan GDAL, yang belum terpasang. Simpan berkas sebagai CSV atau XLSX.</translation></message>
<message><source>Reading {table}</source>
    <translation>Membaca {table}</translation></message>
<message><source>Reading {table}…</source>
    <translation>Membaca {table}…</translation></message>
<message><source>Reading…</source>
    <translation>Membaca…</translation></message>
<message><source>Ready to run.</source>
    <translation>Siap dijalankan.</translation></message>
<message><source>Reason</source>
    <translation>Alasan</translation></message>
<message><source>Recoding its values</source>
    <translation>Mengode ulang nilainya</translation></message>
<message><source>Recommended for your data</source>
    <translation>Disarankan untuk data Anda</translation></message>
<message><source>References</source>
    <translation>Daftar pustaka</translation></message>
<message><source>Regency</source>
    <translation>Kabupaten/kota</translation></message>
<message><source>Region</source>
    <translation>Wilayah</translation></message>
<message><source>Region {number}</source>
    <translation>Wilayah {number}</translation></message>
<message><source>Region's code or name</source>
    <translation>Kode atau nama wilayah</translation></message>
<message><source>Regions from the code's digits</source>
    <translation>Wilayah dari digit kode</translation></message>
<message><source>Regions: {count:,} ({codes}).</source>
    <translation>Wilayah: {count:,} ({codes}).</translation></message>
<message><source>Regression line</source>
    <translation>Garis regresi</translation></message>
<message><source>Relative change</source>
    <translation>Perubahan relatif</translation></message>
<message><source>Relative difference</source>
    <translation>Selisih relatif</translation></message>
<message><source>Relative standard error (RSE)</source>
    <translation>Galat baku relatif (RSE)</translation></message>
<message><source>Reliability</source>
    <translation>Keakuratan</translation></message>
<message><source>Reliable</source>
    <translation>Akurat</translation></message>
<message><source>Reliable (RSE up to {rse:.0f}%)</source>
    <translation>Akurat (RSE sampai {rse:.0f}%)</translation></message>
<message><source>Reliable estimates: {count:,} of {total:,}.</source>
    <translation>Estimasi yang akurat: {count:,} dari {total:,}.</translation></message>
<message><source>Reliable: {count:,} of {areas:,} areas.</source>
    <translation>Akurat: {count:,} dari {areas:,} area.</translation></message>
<message><source>Remove</source>
    <translation>Hapus</translation></message>
<message><source>Remove the splines</source>
    <translation>Hapus spline</translation></message>
<message><source>Remove this step</source>
    <translation>Hapus langkah ini</translation></message>
<message><source>Remove this test</source>
    <translation>Hapus syarat ini</translation></message>
<message><source>Repeating the run</source>
    <translation>Mengulang analisis</translation></message>
<message><source>Report…</source>
    <translation>Laporan…</translation></message>
<message><source>Residuals</source>
    <translation>Residual</translation></message>
<message><source>Residuals against fitted values</source>
    <translation>Residual terhadap nilai dugaan</translation></message>
<message><source>Restricted maximum likelihood (REML)</source>
    <translation>Restricted maximum likelihood (REML)</translation></message>
<message><source>Result</source>
    <translation>Hasil</translation></message>
<message><source>Result of an analysis</source>
    <translation>Hasil analisis</translation></message>
<message><source>Results</source>
    <translation>Hasil</translation></message>
<message><source>Role</source>
    <translation>Peran</translation></message>
<message><source>Rose</source>
    <translation>Naik</translation></message>
<message><source>Rose by {amount}</source>
    <translation>Naik {amount}</translation></message>
<message><source>Round numbers</source>
    <translation>Angka bulat</translation></message>
<message><source>Row numbers</source>
    <translation>Nomor baris</translation></message>
<message><source>Row of the headings</source>
    <translation>Baris judul kolom</translation></message>
<message><source>Row {row} of {file} has {cells} cells, but the header has {width}, so it is not clear which value belongs in which column. Give that row a cell for each column, an empty one where the value is not known.</source>
    <translation>Baris {row} pada {file} memiliki {cells} sel, tetapi baris judul memiliki {width}, sehingga tidak jelas nilai mana masuk ke kolom mana. Lengkapi baris itu dengan satu sel untuk tiap kolom, dan kosongkan sel yang nilainya tidak diketahui.</translation></message>
<message><source>Row {row} of {file} has {cells} cells, but the header has {width}. Put a cell that contains "{sign}" in double quotes, or correct "delimiter" or "header_row".</source>
    <translation>Baris {row} dalam {file} memiliki {cells} sel, sedangkan baris judul memiliki {width}. Apit sel yang mengandung "{sign}" dengan tanda petik ganda, atau perbaiki "delimiter" atau "header_row".</translation></message>
<message><source>Row {row} of {file} has {cell} in the column "{column}", among much larger numbers. A spreadsheet turns 1.250 into 1.25 if it takes the mark of thousands for a decimal mark.</source>
    <translation>Baris {row} pada {file} berisi {cell} di kolom "{column}", di antara angka yang jauh lebih besar. Aplikasi lembar kerja mengubah 1.250 menjadi 1.25 jika pemisah ribuan dianggap tanda desimal.</translation></message>
<message><source>Row {row} of {file} is empty. Correct "header_row".</source>
    <translation>Baris {row} dalam {file} kosong. Perbaiki "header_row".</translation></message>
<message><source>Row {row} of {file} opens a quote (") that it does not close. Remove that quote.</source>
    <translation>Baris {row} dalam {file} memuat tanda petik (") yang tidak ditutup. Hapus tanda petik tersebut.</translation></message>
<message><source>Row {row}: {reason}</source>
    <translation>Baris {row}: {reason}</translation></message>
<message><source>Rows</source>
    <translation>Baris</translation></message>
<message><source>Rows after</source>
    <translation>Baris sesudah</translation></message>
<message><source>Rows before</source>
    <translation>Baris sebelum</translation></message>
<message><source>Rows left out</source>
    <translation>Baris yang dikeluarkan</translation></message>
<message><source>Rows of {file} that have no "{name}" because a cell that its condition tests is empty: {rows:,}.</source>
    <translation>Baris {file} yang tidak memiliki "{name}" karena sel yang diuji syaratnya kosong: {rows:,}.</translation></message>
<message><source>Rows of {file} that have no "{name}", because it would divide by 0 or take the logarithm of 0 or less: {rows:,}. The first is row {row}.</source>
    <translation>Baris {file} yang tidak memiliki "{name}", karena pembagian dengan 0 atau logaritma dari 0 atau kurang: {rows:,}. Yang pertama adalah baris {row}.</translation></message>
<message><source>Rows of {file} that have no code, and so get no estimate: {rows:,}.</source>
    <translation>Baris {file} yang tidak berkode, sehingga tidak diestimasi: {rows:,}.</translation></message>
<message><source>Rows of {file} that have no {columns}, and so are in no group: {rows:,}.</source>
    <translation>Baris {file} yang tidak memiliki {columns}, sehingga tidak masuk kelompok mana pun: {rows:,}.</translation></message>
<message><source>Rows of {file} that have no {columns}, and so were all kept: {rows:,}.</source>
    <translation>Baris {file} yang tidak memiliki {columns}, sehingga semuanya dipertahankan: {rows:,}.</translation></message>
<message><source>Rows of {file} that lie on a border or in overlapping areas, and were given the area whose code comes first: {count:,} ({rows}).</source>
    <translation>Baris {file} yang terletak pada batas atau di area yang bertumpang tindih, dan dimasukkan ke area yang kodenya paling awal: {count:,} ({rows}).</translation></message>
<message><source>Rows of {file} that lie outside the areas, and were given the nearest one, at most {metres:,} m away: {count:,} ({rows}).</source>
    <translation>Baris {file} yang terletak di luar area dan dimasukkan ke area terdekat, paling jauh {metres:,} m: {count:,} ({rows}).</translation></message>
<message><source>Rows of {file} that lie outside the study region: {rows:,}.</source>
    <translation>Baris {file} yang berada di luar wilayah kajian: {rows:,}.</translation></message>
<message><source>Rows of {file} that seem to have x and y the wrong way round, and so lie outside the areas: {count:,} ({rows}). Correct them in the file.</source>
    <translation>Baris {file} yang x dan y-nya tampak tertukar sehingga terletak di luar area: {count:,} ({rows}). Perbaiki di dalam berkas.</translation></message>
<message><source>Rows of {file} that were left out because "{column}" is empty: {rows:,}. Fill in their period.</source>
    <translation>Baris {file} yang tidak disertakan karena "{column}" kosong: {rows:,}. Isilah periodenya.</translation></message>
<message><source>Rows of {file} that were left out because a cell that this step tests is empty: {rows:,}. {step}</source>
    <translation>Baris {file} yang tidak disertakan karena sel yang diuji langkah ini kosong: {rows:,}. {step}</translation></message>
<message><source>Rows of {file} that were left out because no area has their code: {rows:,}. The codes are: {codes}.</source>
    <translation>Baris {file} yang tidak disertakan karena kodenya tidak dimiliki area mana pun: {rows:,}. Kodenya: {codes}.</translation></message>
<message><source>Rows of {file} that were left out because their coordinates are empty or 0, 0: {count:,} ({rows}).</source>
    <translation>Baris {file} yang tidak disertakan karena koordinatnya kosong atau 0, 0: {count:,} ({rows}).</translation></message>
<message><source>Rows of {file} that were left out because they are marked as deleted: {rows:,}.</source>
    <translation>Baris {file} yang dikeluarkan karena ditandai terhapus: {rows:,}.</translation></message>
<message><source>Rows of {file} that were left out because they have no code: {rows:,}.</source>
    <translation>Baris {file} yang tidak disertakan karena tidak berkode: {rows:,}.</translation></message>
<message><source>Rows of {file} that were left out because they lie outside the areas: {count:,} ({rows}).</source>
    <translation>Baris {file} yang tidak disertakan karena terletak di luar area: {count:,} ({rows}).</translation></message>
<message><source>Rows of {file} that were left out of a group's sum or mean, because the cell or its weight is empty: {counts}.</source>
    <translation>Baris {file} yang tidak masuk jumlah atau rata-rata kelompok, karena sel atau penimbangnya kosong: {counts}.</translation></message>
<message><source>Rows outside the study region: {rows:,}.</source>
    <translation>Baris di luar wilayah kajian: {rows:,}.</translation></message>
<message><source>Rows used</source>
    <translation>Baris terpakai</translation></message>
<message><source>Rows were placed by their coordinates: {inside:,} in an area, {moved:,} given the nearest area, {outside:,} outside, and {without:,} without coordinates.</source>
    <translation>Baris ditempatkan menurut koordinatnya: {inside:,} di dalam area, {moved:,} dimasukkan ke area terdekat, {outside:,} di luar, dan {without:,} tanpa koordinat.</translation></message>
<message><source>Rows with one code count as one area, but these have different names: {areas}. If they are different places, choose a column whose codes tell them apart.</source>
    <translation>Baris berkode sama dihitung sebagai satu area, tetapi yang berikut namanya berbeda: {areas}. Jika tempatnya berbeda, pilih kolom yang kodenya membedakannya.</translation></message>
<message><source>Rows with one name count as one area: {names}. If they are different places, such as a regency and a city, choose a column of codes.</source>
    <translation>Baris bernama sama dihitung sebagai satu area: {names}. Jika tempatnya berbeda, misalnya kabupaten dan kota, pilih kolom yang berisi kode.</translation></message>
<message><source>Rows: {before:,} → {after:,}</source>
    <translation>Baris: {before:,} → {after:,}</translation></message>
<message><source>Rows: {rows:,}</source>
    <translation>Baris: {rows:,}</translation></message>
<message><source>Rules for neighbours compared</source>
    <translation>Perbandingan aturan ketetanggaan</translation></message>
<message><source>Run</source>
    <translation>Jalankan</translation></message>
<message><source>Run again</source>
    <translation>Jalankan lagi</translation></message>
<message><source>Run an analysis file</source>
    <translation>Jalankan berkas analisis</translation></message>
<message><source>Runs everything that an analysis file describes: its tables, models, checks and higher levels. Save such a file from the SAE Mapper window, or write it by hand.
The estimates are a styled copy of the areas, with the estimate, standard error, RSE, 95% interval and reliability for each indicator and model. Only a GeoPackage keeps all that printed maps and reports need. Its other layers are left as they are.
The summary is a JSON file with the fitted models, the checks and the warnings.</source>
    <translation>Menjalankan seluruh isi berkas analisis: tabel, model, pemeriksaan, dan wilayah induk. Simpan berkas tersebut dari jendela SAE Mapper, atau tulis sendiri.
Estimasi berupa salinan area yang sudah diberi simbologi, dengan estimasi, galat baku, RSE, selang 95%, dan keakuratan untuk tiap indikator dan model. Hanya GeoPackage yang menyimpan semua yang diperlukan peta cetak dan laporan. Layer lain di dalamnya tidak diubah.
Ringkasan berupa berkas JSON berisi model hasil pendugaan, pemeriksaan, dan peringatan.</translation></message>
<message><source>SAE Mapper manual</source>
    <translation>Panduan SAE Mapper</translation></message>
<message><source>SAE Mapper met an unexpected problem: {problem}. The details are in QGIS's log messages.</source>
    <translation>SAE Mapper mengalami masalah tak terduga: {problem}. Rinciannya ada di pesan log QGIS.</translation></message>
<message><source>SAE Mapper needs Python packages that this QGIS lacks: {missing}. {cure}</source>
    <translation>SAE Mapper memerlukan paket Python yang tidak ada di QGIS ini: {missing}. {cure}</translation></message>
<message><source>SAE Mapper proposed this from the file. Check it against the file's first rows.</source>
    <translation>SAE Mapper mengusulkan ini berdasarkan isi berkas. Cocokkan dengan baris-baris pertama berkas.</translation></message>
<message><source>SAE Mapper: make a poverty map</source>
    <translation>SAE Mapper: buat peta kemiskinan</translation></message>
<message><source>SAE Mapper: results</source>
    <translation>SAE Mapper: hasil</translation></message>
<message><source>Same code, different name</source>
    <translation>Kode sama, nama berbeda</translation></message>
<message><source>Sample</source>
    <translation>Sampel</translation></message>
<message><source>Sample size</source>
    <translation>Ukuran sampel</translation></message>
<message><source>Samples run from {smallest:,.0f} to {largest:,.0f}, with a median of {median:,.0f}.</source>
    <translation>Sampel berkisar dari {smallest:,.0f} sampai {largest:,.0f}, dengan median {median:,.0f}.</translation></message>
<message><source>Sampling variances</source>
    <translation>Varians sampling</translation></message>
<message><source>Save as…</source>
    <translation>Simpan sebagai…</translation></message>
<message><source>Save the analysis</source>
    <translation>Simpan analisis</translation></message>
<message><source>Save the analysis file below beside its inputs, and open it in SAE Mapper. The same files, versions and seed give the same figures.</source>
    <translation>Simpan berkas analisis di bawah ini di folder yang sama dengan masukannya, lalu buka di SAE Mapper. Berkas, versi, dan seed yang sama menghasilkan angka yang sama.</translation></message>
<message><source>Save the layer</source>
    <translation>Simpan layer</translation></message>
<message><source>Save the layer in another format…</source>
    <translation>Simpan layer dalam format lain…</translation></message>
<message><source>Save the map</source>
    <translation>Simpan peta</translation></message>
<message><source>Save the plot</source>
    <translation>Simpan grafik</translation></message>
<message><source>Save the plot…</source>
    <translation>Simpan grafik…</translation></message>
<message><source>Save the report</source>
    <translation>Simpan laporan</translation></message>
<message><source>Save the result</source>
    <translation>Simpan hasil</translation></message>
<message><source>Save the result as</source>
    <translation>Simpan hasil sebagai</translation></message>
<message><source>Save the result elsewhere…</source>
    <translation>Simpan hasil di tempat lain…</translation></message>
<message><source>Save the table</source>
    <translation>Simpan tabel</translation></message>
<message><source>Saved as {file}</source>
    <translation>Disimpan sebagai {file}</translation></message>
<message><source>Saved: {file}</source>
    <translation>Tersimpan: {file}</translation></message>
<message><source>Save…</source>
    <translation>Simpan…</translation></message>
<message><source>Saving the result</source>
    <translation>Menyimpan hasil</translation></message>
<message><source>Say what each value counts as. Still open: {count}.</source>
    <translation>Tentukan kategori untuk tiap nilai. Belum diisi: {count}.</translation></message>
<message><source>Say which values mean no answer</source>
    <translation>Tentukan nilai yang berarti tanpa jawaban</translation></message>
<message><source>Search the covariates</source>
    <translation>Cari variabel penyerta</translation></message>
<message><source>Seed</source>
    <translation>Seed</translation></message>
<message><source>Select a layer that SAE Mapper made in the Layers panel first.</source>
    <translation>Pilih dahulu layer buatan SAE Mapper di panel Layer.</translation></message>
<message><source>Select on the map</source>
    <translation>Pilih di peta</translation></message>
<message><source>Select the areas on the map first, in the layer that you chose as the areas.</source>
    <translation>Pilih dahulu areanya di peta, pada layer yang Anda pakai sebagai area.</translation></message>
<message><source>Select the areas that this table has no row for</source>
    <translation>Pilih area yang tidak memiliki baris dalam tabel ini</translation></message>
<message><source>Selected: {names}</source>
    <translation>Terpilih: {names}</translation></message>
<message><source>Selection by the LASSO</source>
    <translation>Seleksi dengan LASSO</translation></message>
<message><source>Selection of the covariates</source>
    <translation>Seleksi variabel penyerta</translation></message>
<message><source>Semicolon</source>
    <translation>Titik koma</translation></message>
<message><source>Set the number of nearest neighbours, k, between 1 and {most:,}.</source>
    <translation>Tetapkan jumlah tetangga terdekat, k, antara 1 dan {most:,}.</translation></message>
<message><source>Set the order of the neighbours between 1 and {most}.</source>
    <translation>Tetapkan orde ketetanggaan antara 1 dan {most}.</translation></message>
<message><source>Set the radius, in metres, within which areas count as neighbours.</source>
    <translation>Tetapkan radius, dalam meter, yang menjadi batas area dianggap bertetangga.</translation></message>
<message><source>Set this model's options myself</source>
    <translation>Atur sendiri opsi model ini</translation></message>
<message><source>Several rows are of the region {region}: {rows}. Keep one, or tell them apart by their codes.</source>
    <translation>Beberapa baris mengacu pada wilayah {region}: {rows}. Sisakan satu, atau bedakan dengan kodenya.</translation></message>
<message><source>Several sheets or layers of {file} have these columns: {layers}. Choose one with "layer".</source>
    <translation>Beberapa lembar atau layer dalam {file} memiliki kolom-kolom ini: {layers}. Pilih salah satu dengan "layer".</translation></message>
<message><source>Several years</source>
    <translation>Beberapa tahun</translation></message>
<message><source>Shaped like the survey's residuals</source>
    <translation>Berbentuk seperti residual survei</translation></message>
<message><source>Share</source>
    <translation>Porsi</translation></message>
<message><source>Share of the residuals that a curve explains</source>
    <translation>Bagian residual yang dijelaskan oleh kurva</translation></message>
<message><source>Share of the upper Beta (p)</source>
    <translation>Proporsi Beta atas (p)</translation></message>
<message><source>Sharpens the direct estimate with census covariates and relies on no model, but needs a sample in the area.</source>
    <translation>Mempertajam estimasi langsung dengan variabel penyerta sensus tanpa bergantung pada model, tetapi areanya harus tersampel.</translation></message>
<message><source>Sheet</source>
    <translation>Lembar</translation></message>
<message><source>Sheet or layer</source>
    <translation>Lembar atau layer</translation></message>
<message><source>Sheets</source>
    <translation>Lembar</translation></message>
<message><source>Shift of the residuals when weighted, in standard deviations</source>
    <translation>Pergeseran residual jika ditimbang, dalam simpangan baku</translation></message>
<message><source>Shifted logarithm, chosen from the data</source>
    <translation>Logaritma bergeser, dipilih dari data</translation></message>
<message><source>Show me</source>
    <translation>Tunjukkan</translation></message>
<message><source>Shrink the coefficients as far as the data ask (for many covariates)</source>
    <translation>Susutkan koefisien sesuai data (untuk banyak variabel penyerta)</translation></message>
<message><source>Signs to take</source>
    <translation>Banyak karakter</translation></message>
<message><source>Simulated from the model</source>
    <translation>Simulasi dari model</translation></message>
<message><source>Simulated, from</source>
    <translation>Simulasi, dari</translation></message>
<message><source>Simulated, to</source>
    <translation>Simulasi, sampai</translation></message>
<message><source>Size of that group</source>
    <translation>Besar kelompok itu</translation></message>
<message><source>Skewness</source>
    <translation>Kemencengan</translation></message>
<message><source>Small area estimates</source>
    <translation>Hasil pendugaan area kecil</translation></message>
<message><source>Smallest effective sample size</source>
    <translation>Ukuran sampel efektif terkecil</translation></message>
<message><source>Smallest error</source>
    <translation>Galat terkecil</translation></message>
<message><source>Smooth curves are fitted for: {names}.</source>
    <translation>Kurva mulus diduga untuk: {names}.</translation></message>
<message><source>Smoothed by sample size</source>
    <translation>Dihaluskan menurut ukuran sampel</translation></message>
<message><source>So that they do not distort {label}, the survey's values below {floor} were raised to that for the fit: {count:,} of {rows:,}. If they are errors, correct them. If many are true, P1 and P2 come out too low: compare with the transform "log_shift".</source>
    <translation>Agar tidak mengganggu {label}, nilai survei di bawah {floor} dinaikkan ke nilai itu untuk pemodelan: {count:,} dari {rows:,}. Jika nilai itu keliru, perbaikilah. Jika banyak yang benar, P1 dan P2 menjadi terlalu rendah: bandingkan dengan transformasi "log_shift".</translation></message>
<message><source>Some cells of the column "{column}" of {file} are formatted as percent and others are not, so 0.25 may mean 25% or 0.25%. Give the whole column one format.</source>
    <translation>Sebagian sel kolom "{column}" dalam {file} berformat persen dan sebagian tidak, sehingga 0,25 dapat berarti 25% atau 0,25%. Seragamkan format seluruh kolom.</translation></message>
<message><source>Some direct estimates of {indicator} are no more precise than a sample of one household. The Beta model gives them an effective size of {size}, the least that it allows. Check the variance and its unit for: {areas}.</source>
    <translation>Sebagian estimasi langsung {indicator} tidak lebih presisi daripada sampel satu rumah tangga. Model Beta memberinya ukuran efektif {size}, nilai terkecil yang diizinkan. Periksa varians dan satuannya untuk: {areas}.</translation></message>
<message><source>Some names differ, so the codes may be of another system.</source>
    <translation>Sebagian nama berbeda, jadi sistem kodenya mungkin berlainan.</translation></message>
<message><source>Sorting the files</source>
    <translation>Memilah berkas</translation></message>
<message><source>Source</source>
    <translation>Sumber</translation></message>
<message><source>Sources</source>
    <translation>Sumber</translation></message>
<message><source>Sources: {sources}.</source>
    <translation>Sumber: {sources}.</translation></message>
<message><source>Spatial EBLUP of the mean</source>
    <translation>EBLUP rata-rata spasial</translation></message>
<message><source>Spatial EBP</source>
    <translation>EBP spasial</translation></message>
<message><source>Spatial Fay-Herriot</source>
    <translation>Fay-Herriot spasial</translation></message>
<message><source>Spatial Fay-Herriot over time</source>
    <translation>Fay-Herriot spasial antarwaktu</translation></message>
<message><source>Spatial against non-spatial model</source>
    <translation>Model spasial dibandingkan nonspasial</translation></message>
<message><source>Spatial against non-spatial model: likelihood ratio</source>
    <translation>Model spasial dibandingkan nonspasial: rasio likelihood</translation></message>
<message><source>Spatial correlation (rho)</source>
    <translation>Korelasi spasial (rho)</translation></message>
<message><source>Spatial empirical best predictor</source>
    <translation>Prediktor terbaik empiris spasial</translation></message>
<message><source>Spatial household EBLUP</source>
    <translation>EBLUP rumah tangga spasial</translation></message>
<message><source>Spatial models borrow strength from each area's neighbours.</source>
    <translation>Model spasial meminjam informasi dari tetangga tiap area.</translation></message>
<message><source>Spending or income per head</source>
    <translation>Pengeluaran atau pendapatan per kapita</translation></message>
<message><source>Spending per head</source>
    <translation>Pengeluaran per kapita</translation></message>
<message><source>Spread of the residuals, highest over lowest third</source>
    <translation>Rasio sebaran residual, sepertiga tertinggi terhadap terendah</translation></message>
<message><source>Stack further files below this one…</source>
    <translation>Tumpuk berkas lain di bawah berkas ini…</translation></message>
<message><source>Stack several sheets</source>
    <translation>Tumpuk beberapa lembar</translation></message>
<message><source>Stack {files}.</source>
    <translation>Tumpuk {files}.</translation></message>
<message><source>Standard deviation</source>
    <translation>Simpangan baku</translation></message>
<message><source>Standard deviation of the area effects (sigma_v)</source>
    <translation>Simpangan baku efek area (sigma_v)</translation></message>
<message><source>Standard deviation of the spatial effect (sigma_s)</source>
    <translation>Simpangan baku efek spasial (sigma_s)</translation></message>
<message><source>Standard error</source>
    <translation>Galat baku</translation></message>
<message><source>Standard errors</source>
    <translation>Galat baku</translation></message>
<message><source>Standard errors of {name}</source>
    <translation>Galat baku {name}</translation></message>
<message><source>Standardised residual</source>
    <translation>Residual terbakukan</translation></message>
<message><source>Start</source>
    <translation>Awal</translation></message>
<message><source>Starting</source>
    <translation>Memulai</translation></message>
<message><source>Starting…</source>
    <translation>Memulai…</translation></message>
<message><source>Step</source>
    <translation>Langkah</translation></message>
<message><source>Steps</source>
    <translation>Langkah</translation></message>
<message><source>Stepwise selection by AIC</source>
    <translation>Seleksi bertahap dengan AIC</translation></message>
<message><source>Stepwise selection by BIC</source>
    <translation>Seleksi bertahap dengan BIC</translation></message>
<message><source>Stratum</source>
    <translation>Strata</translation></message>
<message><source>Sub-district</source>
    <translation>Kecamatan</translation></message>
<message><source>Such as 1 for urban and 2 for rural.</source>
    <translation>Misalnya 1 untuk perkotaan dan 2 untuk perdesaan.</translation></message>
<message><source>Such as 5; 10; 15</source>
    <translation>Contoh: 5; 10; 15</translation></message>
<message><source>Such as stunting.</source>
    <translation>Misalnya stunting.</translation></message>
<message><source>Such as years, or the currency.</source>
    <translation>Misalnya tahun, atau mata uang.</translation></message>
<message><source>Such as: 15; 65</source>
    <translation>Misalnya: 15; 65</translation></message>
<message><source>Such as: 2023; 2024</source>
    <translation>Misalnya: 2023; 2024</translation></message>
<message><source>Such as: Poverty by sub-district</source>
    <translation>Contoh: Kemiskinan menurut kecamatan</translation></message>
<message><source>Such as: Rp</source>
    <translation>Contoh: Rp</translation></message>
<message><source>Such as: Susenas, March 2025</source>
    <translation>Contoh: Susenas Maret 2025</translation></message>
<message><source>Suggested matches</source>
    <translation>Saran pasangan</translation></message>
<message><source>Suggested matches: tick to accept</source>
    <translation>Saran pasangan: centang untuk menerima</translation></message>
<message><source>Sum</source>
    <translation>Jumlah</translation></message>
<message><source>Sum of poverty gaps</source>
    <translation>Jumlah kesenjangan kemiskinan</translation></message>
<message><source>Sum of squared poverty gaps</source>
    <translation>Jumlah kuadrat kesenjangan kemiskinan</translation></message>
<message><source>Summary</source>
    <translation>Ringkasan</translation></message>
<message><source>Survey</source>
    <translation>Survei</translation></message>
<message><source>Survey against census</source>
    <translation>Survei dibandingkan sensus</translation></message>
<message><source>Survey and census</source>
    <translation>Survei dan sensus</translation></message>
<message><source>Survey regression (GREG)</source>
    <translation>Regresi survei (GREG)</translation></message>
<message><source>Survey weight</source>
    <translation>Penimbang survei</translation></message>
<message><source>Survey, with a row for each household</source>
    <translation>Survei, satu baris per rumah tangga</translation></message>
<message><source>Symbols</source>
    <translation>Keterangan</translation></message>
<message><source>Synthetic log-normal regression</source>
    <translation>Regresi log-normal sintetis</translation></message>
<message><source>Synthetic regression</source>
    <translation>Regresi sintetis</translation></message>
<message><source>Tab</source>
    <translation>Tab</translation></message>
<message><source>Table</source>
    <translation>Tabel</translation></message>
<message><source>Table by region</source>
    <translation>Tabel per wilayah</translation></message>
<message><source>Table of names, if any</source>
    <translation>Tabel nama, jika ada</translation></message>
<message><source>Table {number}. {title}</source>
    <translation>Tabel {number}. {title}</translation></message>
<message><source>Tables</source>
    <translation>Tabel</translation></message>
<message><source>Tables with one row for each area, such as village statistics.</source>
    <translation>Tabel dengan satu baris per area, misalnya hasil Podes.</translation></message>
<message><source>Take the logarithm</source>
    <translation>Ambil logaritmanya</translation></message>
<message><source>Take the rows of {period}.</source>
    <translation>Ambil baris {period}.</translation></message>
<message><source>Taking the start of a code</source>
    <translation>Mengambil awal kode</translation></message>
<message><source>Target</source>
    <translation>Acuan</translation></message>
<message><source>Targeting</source>
    <translation>Penentuan sasaran</translation></message>
<message><source>Term</source>
    <translation>Suku</translation></message>
<message><source>Test</source>
    <translation>Uji</translation></message>
<message><source>Test whether the spatial effect is needed</source>
    <translation>Uji apakah efek spasial diperlukan</translation></message>
<message><source>Tests of the model</source>
    <translation>Pengujian model</translation></message>
<message><source>Tests whether neighbouring areas have like values. Moran's I is near 0 when they do not, and rises towards 1 when they do. A p-value below 0.05 is a reason to try a spatial model. Areas without a value are left out.
The map shows where high or low values cluster (local Moran's I, or LISA). Each area is tested at the 5% level, so about one in twenty stands out by chance alone.</source>
    <translation>Menguji apakah area yang bertetangga memiliki nilai yang mirip. Indeks Moran mendekati 0 jika tidak mirip, dan naik menuju 1 jika mirip. Nilai-p di bawah 0,05 adalah alasan untuk mencoba model spasial. Area tanpa nilai tidak disertakan.
Peta menunjukkan tempat nilai tinggi atau rendah mengelompok (indeks Moran lokal, atau LISA). Tiap area diuji pada taraf 5%, sehingga sekitar satu dari dua puluh tampak signifikan hanya karena kebetulan.</translation></message>
<message><source>That column holds</source>
    <translation>Kolom tersebut berisi</translation></message>
<message><source>That is {share:.0%} of the way from the prediction to the direct estimate.</source>
    <translation>Itu {share:.0%} dari jarak prediksi ke estimasi langsung.</translation></message>
<message><source>That model could not be used ("{problem}"), so a plainer one took its place: {method}.</source>
    <translation>Model itu tidak dapat dipakai ("{problem}"), sehingga diganti dengan model yang lebih sederhana: {method}.</translation></message>
<message><source>The AICs are of trial fits, and a difference under 2 means little.</source>
    <translation>AIC berasal dari pendugaan percobaan, dan selisih di bawah 2 tidak banyak berarti.</translation></message>
<message><source>The Gini coefficient runs from 0, where all are equal, to 1, where one has everything.</source>
    <translation>Rasio Gini berkisar dari 0, jika semua setara, sampai 1, jika satu orang memiliki semuanya.</translation></message>
<message><source>The LASSO needs a sample in at least 3 areas. Choose "aic", or add more areas.</source>
    <translation>LASSO memerlukan sampel di paling sedikit 3 area. Pilih "aic", atau tambahkan area.</translation></message>
<message><source>The RSE (relative standard error) is the standard error as a percentage of the estimate.</source>
    <translation>RSE (galat baku relatif) adalah galat baku sebagai persentase dari estimasi.</translation></message>
<message><source>The Theil index is 0 where all are equal, and responds most to differences among the rich.</source>
    <translation>Indeks Theil bernilai 0 bila semua setara, dan paling peka terhadap perbedaan di kalangan kaya.</translation></message>
<message><source>The analysis</source>
    <translation>Analisis</translation></message>
<message><source>The analysis does not estimate "{name}". Choose one of: {known}.</source>
    <translation>Analisis tidak mengestimasi "{name}". Pilih salah satu dari: {known}.</translation></message>
<message><source>The analysis file</source>
    <translation>Berkas analisis</translation></message>
<message><source>The analysis file has an unknown key "{key}". Did you mean "{nearest}"?</source>
    <translation>Berkas analisis memuat kunci "{key}" yang tidak dikenal. Apakah maksud Anda "{nearest}"?</translation></message>
<message><source>The analysis file has the key "{key}" twice. Keep one.</source>
    <translation>Berkas analisis memuat kunci "{key}" dua kali. Sisakan satu.</translation></message>
<message><source>The analysis has both "survey" and "direct". Keep the households or the published estimates.</source>
    <translation>Analisis memuat "survey" dan "direct" sekaligus. Pilih salah satu: data rumah tangga atau estimasi publikasi.</translation></message>
<message><source>The analysis has no model. Add one, such as "direct".</source>
    <translation>Analisis belum memiliki model. Tambahkan satu, misalnya "direct".</translation></message>
<message><source>The analysis has no source "{name}" for this table to stand in for. Did you mean "{nearest}"?</source>
    <translation>Analisis tidak memiliki sumber "{name}" yang dapat digantikan tabel ini. Apakah maksud Anda "{nearest}"?</translation></message>
<message><source>The analysis lacks "{key}". Fill it in.</source>
    <translation>Analisis belum memiliki "{key}". Lengkapi isian tersebut.</translation></message>
<message><source>The analysis uses layers of this project, so open it with this project.</source>
    <translation>Analisis ini menggunakan layer proyek ini, jadi bukalah bersama proyek ini.</translation></message>
<message><source>The area effects are far from normal: a few areas stand apart from the rest.</source>
    <translation>Efek area jauh dari normal: beberapa area sangat berbeda dari yang lain.</translation></message>
<message><source>The area's border</source>
    <translation>Batas area</translation></message>
<message><source>The area's centre</source>
    <translation>Pusat area</translation></message>
<message><source>The area's estimate is that regression at the area's census means, plus its effect.</source>
    <translation>Estimasi area adalah nilai regresi tersebut pada rata-rata sensus areanya, ditambah efek areanya.</translation></message>
<message><source>The area's value, standardised</source>
    <translation>Nilai area, terbakukan</translation></message>
<message><source>The areas add up to the official figure: {figures}.</source>
    <translation>Agregat area sama dengan angka resmi: {figures}.</translation></message>
<message><source>The areas add up to the survey's own figure: {figures}.</source>
    <translation>Agregat area sama dengan angka survei: {figures}.</translation></message>
<message><source>The areas already have fields named {names}. Those are kept, and the results are in {renamed}.</source>
    <translation>Area sudah memiliki kolom bernama {names}. Kolom tersebut dipertahankan, dan hasilnya disimpan dalam {renamed}.</translation></message>
<message><source>The areas are points, which never touch. Choose the nearest areas, or a distance.</source>
    <translation>Area berupa titik, yang tidak pernah bersentuhan. Pilih area terdekat, atau suatu jarak.</translation></message>
<message><source>The areas changed while they were being read. Run the analysis again.</source>
    <translation>Area berubah saat sedang dibaca. Jalankan ulang analisis.</translation></message>
<message><source>The areas do not differ beyond their sampling error.</source>
    <translation>Perbedaan antararea tidak melebihi galat samplingnya.</translation></message>
<message><source>The areas have a column "{name}" already. Give these regions another name.</source>
    <translation>Area sudah memiliki kolom "{name}". Beri nama lain untuk pengelompokan ini.</translation></message>
<message><source>The areas have no coordinate reference system, so the tolerance and the radius are in the layer's own units, not in metres.</source>
    <translation>Area tidak memiliki sistem referensi koordinat, sehingga toleransi dan radius dinyatakan dalam satuan layer, bukan meter.</translation></message>
<message><source>The areas have no coordinate reference system, so they were taken to have the survey's.</source>
    <translation>Area tidak memiliki sistem referensi koordinat, sehingga dianggap sama dengan sistem survei.</translation></message>
<message><source>The areas have no usable coordinate system, so the map has neither a scale nor a north arrow.</source>
    <translation>Area tidak memiliki sistem koordinat yang dapat digunakan, sehingga peta tidak memuat skala dan arah utara.</translation></message>
<message><source>The areas have {mean:,.0f} neighbours on average, too many for a spatial model of {size:,} areas. Use a smaller radius, fewer nearest neighbours, or the queen rule.</source>
    <translation>Tiap area rata-rata memiliki {mean:,.0f} tetangga, terlalu banyak untuk model spasial dengan {size:,} area. Perkecil radius, kurangi jumlah tetangga terdekat, atau gunakan aturan queen.</translation></message>
<message><source>The areas should scatter evenly around the solid line. The dashed line is usually somewhat steeper, because the model pulls extreme direct estimates towards the rest.</source>
    <translation>Area seharusnya tersebar merata di sekitar garis utuh. Garis putus-putus biasanya sedikit lebih curam, karena model menarik estimasi langsung yang ekstrem ke arah yang lain.</translation></message>
<message><source>The areas with the highest values</source>
    <translation>Area dengan nilai tertinggi</translation></message>
<message><source>The areas with the lowest values</source>
    <translation>Area dengan nilai terendah</translation></message>
<message><source>The areas' codes are in {names}.</source>
    <translation>Kode area ada di {names}.</translation></message>
<message><source>The areas' codes have no digits. Choose a column that names the larger regions instead.</source>
    <translation>Kode area tidak berisi angka. Pilih kolom yang menyebut wilayah induk.</translation></message>
<message><source>The areas' codes have {count} digits. Say how many of them are the region's.</source>
    <translation>Kode area terdiri atas {count} digit. Tentukan berapa digit yang menjadi kode wilayah induk.</translation></message>
<message><source>The areas' direct estimates of all periods are modelled together, so that each borrows from the others.</source>
    <translation>Estimasi langsung area pada semua periode dimodelkan bersama, sehingga tiap periode meminjam dari yang lain.</translation></message>
<message><source>The areas' estimates within each {level}</source>
    <translation>Estimasi area dalam setiap {level}</translation></message>
<message><source>The areas' layer, {name}, is not in this project. Add it first.</source>
    <translation>Layer area, {name}, tidak ada dalam proyek ini. Tambahkan terlebih dahulu.</translation></message>
<message><source>The areas' means of the covariates come from a census. Choose one, or turn them off.</source>
    <translation>Rata-rata area dari variabel penyerta berasal dari sensus. Pilih sensus, atau matikan opsi ini.</translation></message>
<message><source>The best set by AIC</source>
    <translation>Kombinasi terbaik menurut AIC</translation></message>
<message><source>The best set by BIC</source>
    <translation>Kombinasi terbaik menurut BIC</translation></message>
<message><source>The candidates make {columns} coefficients, too many for "{select}" with a sample in {areas} areas. Select by "lasso", which allows any number, or offer fewer.</source>
    <translation>Calon variabel menghasilkan {columns} koefisien, terlalu banyak untuk "{select}" dengan sampel di {areas} area. Gunakan seleksi "lasso", yang tidak membatasi jumlahnya, atau kurangi calon variabel.</translation></message>
<message><source>The categories of "{name}" differ between the periods. Merge them so that they agree.</source>
    <translation>Kategori "{name}" berbeda antarperiode. Gabungkan agar sama.</translation></message>
<message><source>The census has categories of "{name}" that no household of the survey has: {found}. Their effect cannot be estimated. Write or merge the categories alike in both files, or remove the covariate. The survey has: {known}.</source>
    <translation>Sensus memuat kategori "{name}" yang tidak dimiliki satu pun rumah tangga survei: {found}. Efeknya tidak dapat diduga. Samakan penulisan atau penggabungan kategori di kedua berkas, atau hapus variabel tersebut. Kategori dalam survei: {known}.</translation></message>
<message><source>The census has no household size, so the population and the number of poor count its rows, not people. Choose the census's size column, or a population column of the areas.</source>
    <translation>Sensus tidak memuat jumlah anggota rumah tangga, sehingga jumlah penduduk dan penduduk miskin dihitung dari barisnya, bukan dari orangnya. Pilih kolom jumlah anggota pada sensus, atau kolom jumlah penduduk pada area.</translation></message>
<message><source>The census has no usable row in any of the areas. Check its code column and covariates.</source>
    <translation>Sensus tidak memiliki baris yang dapat digunakan di area mana pun. Periksa kolom kode dan variabel penyertanya.</translation></message>
<message><source>The census has no usable rows for {count:,} of the areas, which get no estimate from {label}: {areas}.</source>
    <translation>Sensus tidak memiliki baris yang dapat digunakan untuk {count:,} area, sehingga area tersebut tidak mendapat estimasi dari {label}: {areas}.</translation></message>
<message><source>The census has periods, but the estimates have none. Set their table's "period" too, or remove it.</source>
    <translation>Sensus memiliki periode, tetapi estimasinya tidak. Tetapkan juga "period" pada tabel estimasi, atau hapus.</translation></message>
<message><source>The census lacks {columns}, so the group cannot be found in it. Add those columns, or use an area-level model.</source>
    <translation>Sensus tidak memiliki {columns}, sehingga kelompok itu tidak dapat ditemukan di dalamnya. Tambahkan kolom tersebut, atau gunakan model tingkat area.</translation></message>
<message><source>The census shares covariates with the survey, so each row's chance of a yes is modelled, in their clusters.</source>
    <translation>Sensus memiliki variabel penyerta yang sama dengan survei, sehingga peluang jawaban ya setiap baris dimodelkan, di dalam klasternya.</translation></message>
<message><source>The census shares covariates with the survey, so each row's chance of a yes is modelled.</source>
    <translation>Sensus memiliki variabel penyerta yang sama dengan survei, sehingga peluang jawaban ya setiap baris dimodelkan.</translation></message>
<message><source>The census shares covariates with the survey, so households are modelled, in their clusters.</source>
    <translation>Sensus dan survei memiliki variabel penyerta yang sama, sehingga yang dimodelkan adalah rumah tangga beserta klasternya.</translation></message>
<message><source>The census shares covariates with the survey, so households are modelled.</source>
    <translation>Sensus dan survei memiliki variabel penyerta yang sama, sehingga yang dimodelkan adalah rumah tangga.</translation></message>
<message><source>The census {file} has one row for each area, but this analysis must know how many households an area has. Name the column that holds their number as the census's "count".</source>
    <translation>Sensus {file} memuat satu baris per area, padahal analisis ini perlu mengetahui jumlah rumah tangga tiap area. Tetapkan kolom yang berisi jumlahnya sebagai "count" pada sensus.</translation></message>
<message><source>The census {file} has one row for each area, so {label} takes all of an area's households to have the same {names}. If those are averages, its estimates are biased: use a census of households or of counts, or the method "eblup", "greg" or "fh".</source>
    <translation>Sensus {file} memuat satu baris per area, sehingga {label} menganggap semua rumah tangga dalam satu area memiliki {names} yang sama. Jika nilai itu rata-rata, estimasinya bias: gunakan sensus per rumah tangga atau per kelompok beserta jumlahnya, atau metode "eblup", "greg", atau "fh".</translation></message>
<message><source>The census's covariates lie so far outside the survey's that {label} predicts impossible values for: {areas}. Check that both files use the same units and codes.</source>
    <translation>Variabel penyerta sensus berada sangat jauh di luar rentang survei, sehingga {label} memprediksi nilai yang mustahil untuk: {areas}. Pastikan kedua berkas menggunakan satuan dan kode yang sama.</translation></message>
<message><source>The change</source>
    <translation>Perubahan</translation></message>
<message><source>The change between two periods</source>
    <translation>Perubahan antara dua periode</translation></message>
<message><source>The checks</source>
    <translation>Pemeriksaan</translation></message>
<message><source>The checks below, and their figures, are those of the areas.</source>
    <translation>Pemeriksaan di bawah ini, beserta angkanya, berlaku untuk tingkat area.</translation></message>
<message><source>The checks were not run on these estimates.</source>
    <translation>Pemeriksaan tidak dijalankan pada estimasi ini.</translation></message>
<message><source>The code is kept in parts, such as province and regency</source>
    <translation>Kode terdiri atas beberapa bagian, misalnya provinsi dan kabupaten</translation></message>
<message><source>The codes in "{column}" are those of smaller places within the areas.</source>
    <translation>Kode di "{column}" adalah kode tempat yang lebih kecil di dalam area.</translation></message>
<message><source>The coefficients are on the scale of the transform "{name}".</source>
    <translation>Koefisien dinyatakan pada skala transformasi "{name}".</translation></message>
<message><source>The coefficients depend heavily on {areas}. Check the covariates there; the logarithm of a skewed covariate often helps.</source>
    <translation>Koefisien sangat bergantung pada {areas}. Periksa variabel penyerta di sana; variabel yang menceng sering membaik jika dilogaritmakan.</translation></message>
<message><source>The column "{column}" cannot be made with both "{first}" and "{second}". Use a step for each.</source>
    <translation>Kolom "{column}" tidak dapat dibuat dengan "{first}" dan "{second}" sekaligus. Gunakan satu langkah untuk masing-masing.</translation></message>
<message><source>The column "{column}" cannot be negative, but it is for {areas}. Correct those cells, or empty them if the value is not known.</source>
    <translation>Kolom "{column}" tidak boleh negatif, tetapi bernilai negatif untuk {areas}. Perbaiki sel tersebut, atau kosongkan jika nilainya tidak diketahui.</translation></message>
<message><source>The column "{column}" is empty for every area. Choose another.</source>
    <translation>Kolom "{column}" kosong untuk semua area. Pilih kolom lain.</translation></message>
<message><source>The column "{column}" is empty. Choose another.</source>
    <translation>Kolom "{column}" kosong. Pilih kolom lain.</translation></message>
<message><source>The column "{column}" is read as a proportion from 0 to 1, but it looks like percent: it goes up to {largest}. Set "unit" to "percent".</source>
    <translation>Kolom "{column}" dibaca sebagai proporsi 0 sampai 1, tetapi tampaknya dalam persen: nilainya mencapai {largest}. Atur "unit" menjadi "percent".</translation></message>
<message><source>The column "{column}" is read as percent, but no value is above 1. If 0.25 means 25%, set "unit" to "proportion".</source>
    <translation>Kolom "{column}" dibaca dalam persen, tetapi tidak ada nilai di atas 1. Jika 0,25 berarti 25%, atur "unit" menjadi "proportion".</translation></message>
<message><source>The column "{column}" is too large for a rate between 0 and {top}. Give it in the unit of "{estimate}": both as proportions, or both in percent. If it is a relative standard error, name it as "rse".</source>
    <translation>Kolom "{column}" terlalu besar untuk angka antara 0 dan {top}. Samakan satuannya dengan "{estimate}": keduanya proporsi, atau keduanya persen. Jika kolom itu galat baku relatif, nyatakan sebagai "rse".</translation></message>
<message><source>The column "{column}" must lie between 0 and {top}, but does not for {areas}. Correct those cells, or set "unit" to "percent" or "amount".</source>
    <translation>Kolom "{column}" harus bernilai antara 0 dan {top}, tetapi tidak demikian untuk {areas}. Perbaiki sel tersebut, atau atur "unit" menjadi "percent" atau "amount".</translation></message>
<message><source>The column "{column}" of {file} cannot be negative, but row {row} has {value}. Correct such cells, or empty them to leave the rows out.</source>
    <translation>Kolom "{column}" dalam {file} tidak boleh negatif, tetapi baris {row} berisi {value}. Perbaiki sel seperti itu, atau kosongkan agar barisnya tidak disertakan.</translation></message>
<message><source>The column "{column}" of {file} has "{cell}", which is longer than the {digits} digits set for it. Correct the number of digits.</source>
    <translation>Kolom "{column}" dalam {file} memuat "{cell}", lebih panjang daripada {digits} digit yang ditetapkan. Perbaiki jumlah digitnya.</translation></message>
<message><source>The column "{column}" of {file} has "{cell}". {advice}</source>
    <translation>Kolom "{column}" di {file} berisi "{cell}". {advice}</translation></message>
<message><source>The column "{column}" of {file} has both "{first}" and "{second}". Each was read as a number with decimals.</source>
    <translation>Kolom "{column}" pada {file} memuat "{first}" dan juga "{second}". Keduanya dibaca sebagai bilangan desimal.</translation></message>
<message><source>The column "{column}" of {file} has the number {value}, far from its others. It was used as it is. If it means "not known", empty those cells.</source>
    <translation>Kolom "{column}" dalam {file} memuat angka {value}, yang jauh dari angka lainnya. Nilainya digunakan apa adanya. Jika angka itu berarti "tidak diketahui", kosongkan selnya.</translation></message>
<message><source>The column "{column}" of {file} has values whose label says that they are not known: {labels}, first in row {row}. They count as missing, not as amounts.</source>
    <translation>Kolom "{column}" pada {file} memiliki nilai yang labelnya berarti tidak diketahui: {labels}, pertama di baris {row}. Nilai itu dianggap kosong, bukan besaran.</translation></message>
<message><source>The column "{column}" of {file} must hold numbers, but row {row} has "{cell}". Correct that cell, or empty it if the value is not known.</source>
    <translation>Kolom "{column}" dalam {file} harus berisi angka, tetapi baris {row} berisi "{cell}". Perbaiki sel tersebut, atau kosongkan jika nilainya tidak diketahui.</translation></message>
<message><source>The column "{column}" of {file} writes its numbers in two ways, so "{cell}" in row {row} can be {small} or {large}. Write all its numbers in one way, without marks of thousands.</source>
    <translation>Kolom "{column}" pada {file} menulis angka dengan dua cara, sehingga "{cell}" di baris {row} dapat berarti {small} atau {large}. Tulis semua angkanya dengan satu cara, tanpa pemisah ribuan.</translation></message>
<message><source>The column {name}</source>
    <translation>Kolom {name}</translation></message>
<message><source>The columns of {file} are added, matched by {names}.</source>
    <translation>Kolom dari {file} ditambahkan, dicocokkan menurut {names}.</translation></message>
<message><source>The columns that were used</source>
    <translation>Kolom yang digunakan</translation></message>
<message><source>The computer ran out of memory. Close other programs, or use fewer models at once.</source>
    <translation>Memori komputer habis. Tutup program lain, atau kurangi model yang dijalankan sekaligus.</translation></message>
<message><source>The condition holds for all {rows:,} rows. Check it, and the group.</source>
    <translation>Syarat itu terpenuhi pada semua {rows:,} baris. Periksa syarat dan kelompoknya.</translation></message>
<message><source>The condition holds for none of the {rows:,} rows. Check its values and unit.</source>
    <translation>Syarat itu tidak terpenuhi pada satu pun dari {rows:,} baris. Periksa nilai dan satuannya.</translation></message>
<message><source>The coordinate reference system of the areas is in degrees, but their coordinates are not. Distances are in the layer's own units. Assign the right system to the layer.</source>
    <translation>Sistem referensi koordinat area bersatuan derajat, tetapi koordinatnya tidak. Jarak dinyatakan dalam satuan layer. Tetapkan sistem yang benar pada layer.</translation></message>
<message><source>The coordinates of {file} fit the areas only if "{x}" and "{y}" change places. Choose the longitude or easting as x, and the latitude or northing as y.</source>
    <translation>Koordinat pada {file} hanya cocok dengan area jika "{x}" dan "{y}" ditukar. Pilih bujur atau easting sebagai x, dan lintang atau northing sebagai y.</translation></message>
<message><source>The covariate "{name}" has the same value throughout the sample, so it explains nothing. Remove it.</source>
    <translation>Variabel penyerta "{name}" bernilai sama di seluruh sampel, sehingga tidak menjelaskan apa pun. Hapus variabel tersebut.</translation></message>
<message><source>The covariate "{name}" has {count:,} categories, and the limit is {limit}. If it is an id, remove it from the covariates. If it holds amounts, remove it from "categorical".</source>
    <translation>Variabel penyerta "{name}" memiliki {count:,} kategori, sedangkan batasnya {limit}. Jika berupa nomor identitas, hapus dari variabel penyerta. Jika berupa besaran, hapus dari "categorical".</translation></message>
<message><source>The covariate's effect around its average, with a 95% band. The marks at the foot are the knots.</source>
    <translation>Efek variabel penyerta di sekitar rata-ratanya, dengan pita 95%. Tanda di bagian bawah adalah knot.</translation></message>
<message><source>The covariates are collinear: "{name}" can be calculated from {others}, so their effects cannot be told apart. Remove one of them.</source>
    <translation>Variabel penyerta saling kolinear: "{name}" dapat dihitung dari {others}, sehingga efeknya tidak dapat dipisahkan. Hapus salah satunya.</translation></message>
<message><source>The covariates count for more in some areas than in others, which the model cannot follow. So its intervals for inequality are too narrow, above all in the most unequal areas.</source>
    <translation>Pengaruh variabel penyerta lebih besar di sebagian area daripada di area lain, dan model tidak dapat mengikutinya. Jadi selang untuk ketimpangan terlalu sempit, terutama di area yang paling timpang.</translation></message>
<message><source>The covariates lie outside the sampled range in {count:,} of the areas without a sample, so their estimates are extrapolated. In {area}, "{name}" is {value}, against {lowest} to {highest} in the sample. Check that value, or use the covariate's logarithm.</source>
    <translation>Variabel penyerta berada di luar rentang sampel pada {count:,} area tidak tersampel, sehingga estimasinya merupakan ekstrapolasi. Di {area}, "{name}" bernilai {value}, sedangkan dalam sampel {lowest} sampai {highest}. Periksa nilai tersebut, atau gunakan logaritma variabelnya.</translation></message>
<message><source>The covariates of {label} were chosen without the neighbours, and with them these are not significant: {names}. Choose them in the spatial model itself ("select": "in_model").</source>
    <translation>Variabel penyerta {label} dipilih tanpa memperhitungkan tetangga, dan dengan tetangga variabel penyerta ini tidak signifikan: {names}. Pilih variabel penyerta dalam model spasial itu sendiri ("select": "in_model").</translation></message>
<message><source>The covariates of {label} were chosen without {count:,} sampled areas or households that lack one of the candidates. The model itself uses all that have the chosen ones.</source>
    <translation>Variabel penyerta {label} dipilih tanpa {count:,} area atau rumah tangga tersampel yang tidak memiliki nilai salah satu calon variabel. Modelnya sendiri menggunakan semua yang memiliki nilai variabel terpilih.</translation></message>
<message><source>The covariates were chosen from: {names}.</source>
    <translation>Variabel penyerta dipilih dari: {names}.</translation></message>
<message><source>The covariates were selected on the same areas, and the standard errors do not allow for that.</source>
    <translation>Variabel penyerta diseleksi pada area yang sama, dan galat baku tidak memperhitungkannya.</translation></message>
<message><source>The covariates were selected on the same data, so the p-values are too small.</source>
    <translation>Variabel penyerta diseleksi dengan data yang sama, sehingga nilai-p terlalu kecil.</translation></message>
<message><source>The covariates were then chosen again, in the spatial model itself.</source>
    <translation>Variabel penyerta kemudian dipilih ulang dalam model spasial itu sendiri.</translation></message>
<message><source>The covariates' effects are shrunk as far as the data ask, so that chance patterns count for less.</source>
    <translation>Efek variabel penyerta disusutkan sesuai data, agar pola kebetulan kurang berpengaruh.</translation></message>
<message><source>The covariates, with their categories and knots, make {columns:,} columns of {rows:,} rows, which is too large a model. The limit is {most:,} columns. Use fewer covariates or knots, or merge categories.</source>
    <translation>Variabel penyerta beserta kategori dan knotnya menghasilkan {columns:,} kolom dengan {rows:,} baris, sehingga modelnya terlalu besar. Batasnya {most:,} kolom. Kurangi variabel penyerta atau knot, atau gabungkan kategori.</translation></message>
<message><source>The data</source>
    <translation>Data</translation></message>
<message><source>The delimiter cannot be "{found}". Use one sign, such as ; or "tab".</source>
    <translation>Pemisah tidak boleh berupa "{found}". Gunakan satu tanda, misalnya ; atau "tab".</translation></message>
<message><source>The direct estimate beside the model's</source>
    <translation>Estimasi langsung di samping estimasi model</translation></message>
<message><source>The direct estimate is corrected for the difference between the area's sample and its census, through a regression on the covariates. It rests on the survey's design, not on the model being right.</source>
    <translation>Estimasi langsung dikoreksi terhadap perbedaan antara sampel dan sensus area, melalui regresi pada variabel penyerta. Estimasi ini bertumpu pada desain survei, bukan pada kebenaran model.</translation></message>
<message><source>The direct estimate of {indicator} is 0% or 100% in nearly every area, so a Beta model has nothing to learn from. Check the poverty line, or use larger areas.</source>
    <translation>Estimasi langsung {indicator} bernilai 0% atau 100% di hampir semua area, sehingga model Beta tidak memperoleh informasi. Periksa garis kemiskinan, atau gunakan area yang lebih luas.</translation></message>
<message><source>The direct estimate of {indicator} is exactly 0% or 100% in {count:,} of the areas. The Beta model keeps these values, and gives each the chance that a sample of its effective size holds no case, or only cases: {areas}.</source>
    <translation>Estimasi langsung {indicator} tepat 0% atau 100% di {count:,} area. Model Beta mempertahankan nilai ini, dan memberinya peluang bahwa sampel seukuran sampel efektifnya tidak memuat kasus sama sekali, atau seluruhnya kasus: {areas}.</translation></message>
<message><source>The direct estimates do not show that neighbours are alike (Moran's I {i:.2f}, p-value {p:.2f}), so there is no map of clusters.</source>
    <translation>Estimasi langsung tidak menunjukkan bahwa area yang bertetangga serupa (indeks Moran {i:.2f}, nilai p {p:.2f}), sehingga tidak ada peta klaster.</translation></message>
<message><source>The direct estimates should lie among the data sets that were simulated from the model.</source>
    <translation>Estimasi langsung seharusnya berada di antara gugus data simulasi dari model.</translation></message>
<message><source>The disk is full, so {file} was not saved. Free some space, or save elsewhere.</source>
    <translation>Disk penuh, sehingga {file} tidak tersimpan. Kosongkan sebagian ruang, atau simpan di tempat lain.</translation></message>
<message><source>The distance to the nearest feature</source>
    <translation>Jarak ke fitur terdekat</translation></message>
<message><source>The empirical best predictor that also borrows from neighbours: it helps unsampled areas most.</source>
    <translation>Prediktor terbaik empiris (EBP) yang juga meminjam informasi dari tetangga: paling bermanfaat bagi area tidak tersampel.</translation></message>
<message><source>The estimate beside its RSE</source>
    <translation>Estimasi di samping RSE-nya</translation></message>
<message><source>The estimate follows from how the census's households are spread around that level.</source>
    <translation>Estimasinya diperoleh dari sebaran rumah tangga sensus di sekitar nilai itu.</translation></message>
<message><source>The estimates</source>
    <translation>Hasil estimasi</translation></message>
<message><source>The estimates agree with the survey's, within its sampling error.</source>
    <translation>Estimasi sejalan dengan hasil survei, dalam batas galat samplingnya.</translation></message>
<message><source>The estimates agree with the survey's, within its sampling error. If the larger regions must match official figures exactly, benchmark.</source>
    <translation>Estimasi sejalan dengan hasil survei, dalam batas galat samplingnya. Jika wilayah induk harus sama persis dengan angka resmi, lakukan benchmarking.</translation></message>
<message><source>The estimates and the summary need a file each. Give two names.</source>
    <translation>Estimasi dan ringkasan masing-masing memerlukan berkas sendiri. Berikan dua nama yang berbeda.</translation></message>
<message><source>The estimates are</source>
    <translation>Estimasi berupa</translation></message>
<message><source>The estimates have no standard errors. Turn the MSE on before you publish them.</source>
    <translation>Estimasi tidak memiliki galat baku. Aktifkan MSE sebelum memublikasikannya.</translation></message>
<message><source>The estimates lie farther from the direct ones than their standard errors allow. Add covariates, or try another transform or method.</source>
    <translation>Selisih estimasi terhadap estimasi langsung melebihi yang wajar menurut galat bakunya. Tambahkan variabel penyerta, atau coba transformasi atau metode lain.</translation></message>
<message><source>The field "{field}" is empty for every area. Choose another field.</source>
    <translation>Kolom "{field}" kosong untuk semua area. Pilih kolom lain.</translation></message>
<message><source>The figure rests on the model's prediction alone.</source>
    <translation>Angka ini hanya bersandar pada prediksi model.</translation></message>
<message><source>The figure rests on this area's sample alone.</source>
    <translation>Angka ini hanya bertumpu pada sampel area ini.</translation></message>
<message><source>The figures are benchmarked to the direct estimate for all areas together, {figure}.</source>
    <translation>Angka telah melalui benchmarking terhadap estimasi langsung gabungan semua area, yaitu {figure}.</translation></message>
<message><source>The figures are benchmarked to the direct estimate for each {level}.</source>
    <translation>Angka telah melalui benchmarking terhadap estimasi langsung tiap {level}.</translation></message>
<message><source>The figures are benchmarked to the official figure for all areas together, {figure}.</source>
    <translation>Angka telah melalui benchmarking terhadap angka resmi gabungan semua area, yaitu {figure}.</translation></message>
<message><source>The figures are benchmarked to the official figure for each {level}.</source>
    <translation>Angka telah melalui benchmarking terhadap angka resmi tiap {level}.</translation></message>
<message><source>The figures are not benchmarked.</source>
    <translation>Angka tidak melalui benchmarking.</translation></message>
<message><source>The figures count persons.</source>
    <translation>Angka dihitung menurut penduduk.</translation></message>
<message><source>The figures count the survey's rows, such as households.</source>
    <translation>Angka dihitung menurut baris survei, misalnya rumah tangga.</translation></message>
<message><source>The figures count what the survey's weights stand for: households or persons.</source>
    <translation>Angka dihitung menurut satuan yang diwakili penimbang survei: rumah tangga atau penduduk.</translation></message>
<message><source>The figures of {count:,} of the areas, such as {area}, are too large to calculate and are left empty.</source>
    <translation>Angka pada {count:,} area, misalnya {area}, terlalu besar untuk dihitung dan dibiarkan kosong.</translation></message>
<message><source>The file name "{file}" must end in one of: {endings}.</source>
    <translation>Nama berkas "{file}" harus berakhiran salah satu dari: {endings}.</translation></message>
<message><source>The file {file} cannot be read ({reason}). If another program has it open, close it there.</source>
    <translation>Berkas {file} tidak dapat dibaca ({reason}). Jika sedang dibuka di program lain, tutup terlebih dahulu.</translation></message>
<message><source>The file {file} does not exist. Check its name and folder.</source>
    <translation>Berkas {file} tidak ada. Periksa nama dan foldernya.</translation></message>
<message><source>The first</source>
    <translation>Yang pertama</translation></message>
<message><source>The first rows</source>
    <translation>Baris-baris pertama</translation></message>
<message><source>The first rows appear here, as they were read.</source>
    <translation>Baris-baris pertama tampil di sini, sebagaimana terbaca.</translation></message>
<message><source>The fit "{fit}" cannot estimate a spline. Use "reml".</source>
    <translation>Metode pendugaan "{fit}" tidak dapat menduga spline. Gunakan "reml".</translation></message>
<message><source>The fit did not converge, so its figures cannot be trusted. Try a simpler model.</source>
    <translation>Pendugaan tidak konvergen, sehingga angkanya tidak dapat dipercaya. Coba model yang lebih sederhana.</translation></message>
<message><source>The fit is weighted, since households with large weights differ from the others.</source>
    <translation>Pendugaan menggunakan penimbang, karena rumah tangga berpenimbang besar berbeda dari yang lain.</translation></message>
<message><source>The fit predicts no area effects that could be tested.</source>
    <translation>Model tidak menghasilkan efek area yang dapat diuji.</translation></message>
<message><source>The fit uses the survey's weights.</source>
    <translation>Pendugaan menggunakan penimbang survei.</translation></message>
<message><source>The fit uses the weights.</source>
    <translation>Pendugaan sudah menggunakan penimbang.</translation></message>
<message><source>The fitted chances agree with the survey's answers.</source>
    <translation>Peluang dugaan sesuai dengan jawaban survei.</translation></message>
<message><source>The fitted chances are too high for some kinds of household, and too low for others.</source>
    <translation>Peluang dugaan terlalu tinggi untuk sebagian jenis rumah tangga, dan terlalu rendah untuk jenis lainnya.</translation></message>
<message><source>The fitted model</source>
    <translation>Model hasil pendugaan</translation></message>
<message><source>The fitted models</source>
    <translation>Model hasil pendugaan</translation></message>
<message><source>The folder {folder} cannot be made. Choose where to save the result.</source>
    <translation>Folder {folder} tidak dapat dibuat. Pilih lokasi penyimpanan hasil.</translation></message>
<message><source>The folder {folder} does not exist. Choose another place to save.</source>
    <translation>Folder {folder} tidak ada. Pilih lokasi penyimpanan lain.</translation></message>
<message><source>The formula for the MSE does not hold for {name}, as happens with a variance near zero or rho near its boundary. The standard errors come from the bootstrap instead.</source>
    <translation>Rumus MSE tidak berlaku untuk {name}, seperti yang terjadi jika varians mendekati nol atau rho mendekati batasnya. Sebagai gantinya, galat baku dihitung dengan bootstrap.</translation></message>
<message><source>The gain is how much smaller the typical standard error is than the direct one.</source>
    <translation>Perbaikan menunjukkan seberapa jauh galat baku umumnya lebih kecil daripada galat baku estimasi langsung.</translation></message>
<message><source>The geometric mean needs values above zero, but {count:,} households of the survey have zero or less. Correct them, or estimate the mean or the median.</source>
    <translation>Rata-rata geometrik memerlukan nilai di atas nol, tetapi {count:,} rumah tangga survei bernilai nol atau kurang. Perbaiki nilainya, atau gunakan rata-rata atau median.</translation></message>
<message><source>The highest values</source>
    <translation>Nilai tertinggi</translation></message>
<message><source>The household EBLUP of a mean, which also borrows from neighbouring areas.</source>
    <translation>EBLUP rumah tangga untuk rata-rata, yang juga meminjam informasi dari area tetangga.</translation></message>
<message><source>The households' variance may depend on their covariates.</source>
    <translation>Varians rumah tangga dapat bergantung pada variabel penyertanya.</translation></message>
<message><source>The households' variance may differ between areas.</source>
    <translation>Varians rumah tangga dapat berbeda antararea.</translation></message>
<message><source>The ids in {file} are not those of the areas. It has {theirs}, which no area has, and lacks {ours}. Make the file again, with the areas' code as its id.</source>
    <translation>Id dalam {file} bukan id area. Berkas memuat {theirs}, yang tidak dimiliki area mana pun, dan tidak memuat {ours}. Buat ulang berkas dengan kode area sebagai id.</translation></message>
<message><source>The indicator "{name}" needs a poverty line. Set "poverty_line".</source>
    <translation>Indikator "{name}" memerlukan garis kemiskinan. Isi "poverty_line".</translation></message>
<message><source>The inputs</source>
    <translation>Data masukan</translation></message>
<message><source>The label "{label}" cannot be part of a field name. Use up to 40 letters, digits and underscores.</source>
    <translation>Label "{label}" tidak dapat menjadi bagian nama kolom. Gunakan paling banyak 40 huruf, angka, dan garis bawah.</translation></message>
<message><source>The larger regions' percentiles and inequality from {label} are without these areas, which the census lacks: {areas}.</source>
    <translation>Persentil dan ketimpangan wilayah induk dari {label} tidak mencakup area berikut, yang tidak ada dalam sensus: {areas}.</translation></message>
<message><source>The last row's estimate is the mean of the regions, weighted by their population.</source>
    <translation>Estimasi pada baris terakhir adalah rata-rata wilayah, ditimbang dengan jumlah penduduknya.</translation></message>
<message><source>The layer "{layer}" is joined to {file}, whose columns {columns} QGIS reads wrongly. Remove that join from the layer, and choose the file itself as a table here.</source>
    <translation>Layer "{layer}" digabungkan dengan {file}, yang kolom {columns}-nya salah dibaca oleh QGIS. Hapus gabungan itu dari layer, lalu pilih berkasnya sendiri sebagai tabel di sini.</translation></message>
<message><source>The layer "{layer}" is not in the open project. Add it again and choose it, or choose a file.</source>
    <translation>Layer "{layer}" tidak ada dalam proyek yang dibuka. Tambahkan kembali lalu pilih layer itu, atau pilih berkas.</translation></message>
<message><source>The layer "{layer}" is of the wrong kind for "{name}". A mean needs a raster; a count or a distance needs a vector layer.</source>
    <translation>Jenis layer "{layer}" tidak sesuai untuk "{name}". Rata-rata memerlukan raster; jumlah atau jarak memerlukan layer vektor.</translation></message>
<message><source>The layer for "{name}" has no features with geometry. Choose another layer.</source>
    <translation>Layer untuk "{name}" tidak memiliki fitur bergeometri. Pilih layer lain.</translation></message>
<message><source>The layer for "{name}" has nothing within the areas. Check that it covers them, and that both layers have the right coordinate reference system.</source>
    <translation>Layer untuk "{name}" tidak memuat apa pun di dalam area. Pastikan layer itu mencakup area, dan sistem referensi koordinat kedua layer sudah benar.</translation></message>
<message><source>The line is the estimate, the band its 95% interval, and a cross the direct estimate.</source>
    <translation>Garis adalah estimasi, pita adalah selang 95%-nya, dan tanda silang adalah estimasi langsung.</translation></message>
<message><source>The line is the estimate, the band its 95% interval, and a cross the direct estimate. These are the areas that are selected on the map or in the table, or else those whose change is the surest.</source>
    <translation>Garis adalah estimasi, pita adalah selang 95%-nya, dan tanda silang adalah estimasi langsung. Ini area yang dipilih pada peta atau tabel, atau jika tidak ada, yang perubahannya paling pasti.</translation></message>
<message><source>The logarithm does not fit them better, so they are not transformed.</source>
    <translation>Logaritma tidak lebih sesuai, sehingga nilainya tidak ditransformasi.</translation></message>
<message><source>The logo {path} is missing, or is not a picture. Choose a PNG, JPEG or SVG file.</source>
    <translation>Logo {path} tidak ditemukan, atau bukan gambar. Pilih berkas PNG, JPEG, atau SVG.</translation></message>
<message><source>The lowest values</source>
    <translation>Nilai terendah</translation></message>
<message><source>The mean log deviation is 0 where all are equal, and responds most to differences among the poor.</source>
    <translation>Rata-rata simpangan log bernilai 0 bila semua setara, dan paling peka terhadap perbedaan di kalangan miskin.</translation></message>
<message><source>The mean of a raster (night lights)</source>
    <translation>Rata-rata raster (cahaya malam)</translation></message>
<message><source>The method</source>
    <translation>Metode</translation></message>
<message><source>The method "fh_kernel" fits a curve to covariates. Choose at least one, or use "fh".</source>
    <translation>Metode "fh_kernel" menduga kurva dari variabel penyerta. Pilih paling sedikit satu variabel, atau gunakan "fh".</translation></message>
<message><source>The method "{method}" cannot estimate {indicator}. Leave that indicator out, or use one of: {others}.</source>
    <translation>Metode "{method}" tidak dapat mengestimasi {indicator}. Keluarkan indikator tersebut, atau gunakan salah satu dari: {others}.</translation></message>
<message><source>The method "{method}" does not take "{value}" for "{option}". Choose one of: {allowed}.</source>
    <translation>Metode "{method}" tidak menerima "{value}" untuk "{option}". Pilih salah satu dari: {allowed}.</translation></message>
<message><source>The method "{method}" has no option "{option}". Remove it, or use one of: {others}.</source>
    <translation>Metode "{method}" tidak memiliki opsi "{option}". Hapus opsi tersebut, atau gunakan salah satu dari: {others}.</translation></message>
<message><source>The method "{method}" has no option "{option}". Remove it.</source>
    <translation>Metode "{method}" tidak memiliki opsi "{option}". Hapus opsi tersebut.</translation></message>
<message><source>The method "{method}" is for rates, and {indicator} is an amount. Use "fh" or "sfh".</source>
    <translation>Metode "{method}" untuk persentase, sedangkan {indicator} adalah besaran. Gunakan "fh" atau "sfh".</translation></message>
<message><source>The method "{method}" needs a census. Choose one, or use "fh" or "sfh".</source>
    <translation>Metode "{method}" memerlukan sensus. Pilih data sensus, atau gunakan "fh" atau "sfh".</translation></message>
<message><source>The method "{method}" needs a sample and the covariates in at least two periods. Add a period, or use "fh" or "sfh".</source>
    <translation>Metode "{method}" memerlukan sampel dan variabel penyerta pada sedikitnya dua periode. Tambahkan periode, atau gunakan "fh" atau "sfh".</translation></message>
<message><source>The method "{method}" needs several periods. Set the "period" of the table, or use "fh" or "sfh".</source>
    <translation>Metode "{method}" memerlukan beberapa periode. Tetapkan "period" pada tabel, atau gunakan "fh" atau "sfh".</translation></message>
<message><source>The method "{method}" needs the households of a survey. With published estimates, use "fh" or "sfh".</source>
    <translation>Metode "{method}" memerlukan data rumah tangga hasil survei. Untuk estimasi publikasi, gunakan "fh" atau "sfh".</translation></message>
<message><source>The method was chosen automatically.</source>
    <translation>Metode ini dipilih secara otomatis.</translation></message>
<message><source>The method's usual one</source>
    <translation>Bawaan metode</translation></message>
<message><source>The model could not be refitted in {failed:,} of the {count:,} bootstrap replicates, so its precision is unknown. Use fewer covariates or a simpler model.</source>
    <translation>Model tidak dapat diduga ulang pada {failed:,} dari {count:,} replikasi bootstrap, sehingga presisinya tidak diketahui. Kurangi variabel penyerta, atau gunakan model yang lebih sederhana.</translation></message>
<message><source>The model could not be refitted in {failed:,} of the {count:,} bootstrap replicates. The standard errors rest on the others.</source>
    <translation>Model tidak dapat diduga ulang pada {failed:,} dari {count:,} replikasi bootstrap. Galat baku dihitung dari replikasi lainnya.</translation></message>
<message><source>The model gives a rate of exactly 0% or 100% in {count:,} areas.</source>
    <translation>Model memberikan angka tepat 0% atau 100% di {count:,} area.</translation></message>
<message><source>The model gives {model} in {region}, where the survey gives {direct}.</source>
    <translation>Model menghasilkan {model} di {region}, sedangkan survei menghasilkan {direct}.</translation></message>
<message><source>The model has a cluster effect.</source>
    <translation>Model sudah memiliki efek klaster.</translation></message>
<message><source>The model has no covariate of the households.</source>
    <translation>Model tidak memiliki variabel penyerta tingkat rumah tangga.</translation></message>
<message><source>The model has no covariate, so it only pulls each area towards the average of the others.</source>
    <translation>Model tidak memiliki variabel penyerta, sehingga hanya menarik setiap area ke rata-rata area lainnya.</translation></message>
<message><source>The model has no covariate, so the {count:,} areas without a sample get little more than the average of the others.</source>
    <translation>Model tidak memiliki variabel penyerta, sehingga {count:,} area tidak tersampel hampir hanya mendapat rata-rata area lainnya.</translation></message>
<message><source>The model has no covariates.</source>
    <translation>Model tidak memiliki variabel penyerta.</translation></message>
<message><source>The model has {parameters} parameters, but only {rows} areas or households have a sample and all its covariates. It needs more of them than parameters: use fewer covariates, or add data.</source>
    <translation>Model memiliki {parameters} parameter, tetapi hanya {rows} area atau rumah tangga yang tersampel dan lengkap variabel penyertanya. Jumlahnya harus melebihi jumlah parameter: kurangi variabel penyerta, atau tambahkan data.</translation></message>
<message><source>The model is fitted after a Box-Cox transform chosen from the data, and converted back.</source>
    <translation>Model diduga setelah transformasi Box-Cox yang dipilih dari data, lalu hasilnya ditransformasi balik.</translation></message>
<message><source>The model is fitted on the arcsine scale, which keeps rates between 0% and 100%.</source>
    <translation>Model diduga pada skala arcsin, yang menjaga proporsi tetap antara 0% dan 100%.</translation></message>
<message><source>The model is fitted on the logit scale, which keeps rates between 0% and 100%.</source>
    <translation>Model diduga pada skala logit, yang menjaga proporsi tetap antara 0% dan 100%.</translation></message>
<message><source>The model is fitted to logarithms after a shift chosen from the data, and converted back.</source>
    <translation>Model diduga pada skala logaritma setelah pergeseran yang dipilih dari data, lalu hasilnya ditransformasi balik.</translation></message>
<message><source>The model is fitted to logarithms, and its results are converted back.</source>
    <translation>Model diduga pada skala logaritma, lalu hasilnya ditransformasi balik.</translation></message>
<message><source>The model is made for rates, so no estimate or interval falls below 0% or above 100%. It is fitted by Bayesian simulation, and the estimate is the posterior mean.</source>
    <translation>Model ini dirancang untuk proporsi, sehingga tidak ada estimasi atau selang di bawah 0% atau di atas 100%. Model diduga dengan simulasi Bayesian, dan estimasinya adalah rata-rata posterior.</translation></message>
<message><source>The model is made for rates: it counts the cases in each area's sample, so no estimate or interval falls below 0% or above 100%.</source>
    <translation>Model ini dibuat untuk proporsi: model menghitung kasus dalam sampel tiap area, sehingga tidak ada estimasi atau selang di bawah 0% atau di atas 100%.</translation></message>
<message><source>The model is not spatial.</source>
    <translation>Model ini nonspasial.</translation></message>
<message><source>The model then gives every household of the census a range of likely welfare. The area's estimate is the indicator's expected value over all of its households.</source>
    <translation>Model lalu memberikan rentang kesejahteraan yang mungkin bagi setiap rumah tangga sensus. Estimasi area adalah nilai harapan indikator atas seluruh rumah tangganya.</translation></message>
<message><source>The model uses no census.</source>
    <translation>Model tidak menggunakan sensus.</translation></message>
<message><source>The model with neighbours is chosen unless its AIC is higher by 1 or more.</source>
    <translation>Model dengan tetangga dipilih kecuali AIC-nya lebih tinggi 1 atau lebih.</translation></message>
<message><source>The model's 95% interval should be the shorter, and overlap the direct one in nearly every area.</source>
    <translation>Selang 95% model seharusnya lebih pendek, dan bertumpang tindih dengan selang langsung di hampir semua area.</translation></message>
<message><source>The model's estimates are {gap:.0%} above the survey's in {region}: {model} against {direct}.</source>
    <translation>Estimasi model {gap:.0%} lebih tinggi daripada hasil survei di {region}: {model} berbanding {direct}.</translation></message>
<message><source>The model's estimates are {gap:.0%} below the survey's in {region}: {model} against {direct}.</source>
    <translation>Estimasi model {gap:.0%} lebih rendah daripada hasil survei di {region}: {model} berbanding {direct}.</translation></message>
<message><source>The models compared</source>
    <translation>Perbandingan model</translation></message>
<message><source>The models compared, by {column}</source>
    <translation>Perbandingan model menurut {column}</translation></message>
<message><source>The models with and without neighbours fit about equally well. Neighbours cost little if they are needless and gain much if they are not, so the model is spatial.</source>
    <translation>Model dengan dan tanpa tetangga hampir sama cocoknya. Tetangga hanya sedikit merugikan bila tidak diperlukan dan banyak membantu bila diperlukan, sehingga modelnya spasial.</translation></message>
<message><source>The name "{column}" must hold one year, as in poverty_2024. Rename the column, or leave it out of this step.</source>
    <translation>Nama "{column}" harus memuat satu tahun, seperti pada miskin_2024. Ganti nama kolom itu, atau keluarkan dari langkah ini.</translation></message>
<message><source>The name "{name}" cannot be part of a field name. Use up to 40 letters, digits and underscores.</source>
    <translation>Nama "{name}" tidak dapat menjadi bagian nama kolom. Gunakan paling banyak 40 huruf, angka, dan garis bawah.</translation></message>
<message><source>The name "{name}" is that of another indicator. Choose another.</source>
    <translation>Nama "{name}" sudah dipakai indikator lain. Pilih nama lain.</translation></message>
<message><source>The nearest areas</source>
    <translation>Area terdekat</translation></message>
<message><source>The nearest, weighted by distance</source>
    <translation>Area terdekat, dibobot menurut jarak</translation></message>
<message><source>The neighbours hold {found} in place of a pair of area codes. Give pairs, a table of two columns, the path of a file, or a W of libpysal.</source>
    <translation>Data ketetanggaan memuat {found}, bukan pasangan kode area. Berikan pasangan kode, tabel dua kolom, lokasi berkas, atau W dari libpysal.</translation></message>
<message><source>The neighbours were read from {file}.</source>
    <translation>Ketetanggaan dibaca dari {file}.</translation></message>
<message><source>The neighbours' neighbours count too, up to order {order}.</source>
    <translation>Tetangga dari tetangga juga disertakan, sampai orde {order}.</translation></message>
<message><source>The number of digits in this part of the code</source>
    <translation>Jumlah digit bagian kode ini</translation></message>
<message><source>The number of points (schools)</source>
    <translation>Jumlah titik (sekolah)</translation></message>
<message><source>The numbered areas are listed on the next page.</source>
    <translation>Daftar area bernomor ada di halaman berikutnya.</translation></message>
<message><source>The numbers in the column "{column}" of {file} only count its labels in the order of the alphabet, so they may not be the areas' codes. Choose the areas' column of names, so that the labels can be used.</source>
    <translation>Angka di kolom "{column}" pada {file} hanya nomor urut label menurut abjad, sehingga mungkin bukan kode area. Pilih kolom nama pada area agar labelnya dapat dipakai.</translation></message>
<message><source>The numbers in {file} are distances, as GeoDa writes them. Each pair that it lists counts as neighbours, and all weigh the same.</source>
    <translation>Angka dalam {file} adalah jarak, seperti yang ditulis GeoDa. Setiap pasangan yang tercantum dianggap bertetangga, dengan pembobot yang sama.</translation></message>
<message><source>The other areas</source>
    <translation>Area lainnya</translation></message>
<message><source>The other models</source>
    <translation>Model lainnya</translation></message>
<message><source>The path {file} has {length} characters, and Windows may allow only {most} here. Use shorter names, or a folder nearer the top of the drive.</source>
    <translation>Jalur {file} terdiri atas {length} karakter, sedangkan di sini Windows mungkin hanya mengizinkan {most}. Gunakan nama yang lebih pendek, atau folder yang lebih dekat ke akar drive.</translation></message>
<message><source>The period has no sample.</source>
    <translation>Periode itu tidak memiliki sampel.</translation></message>
<message><source>The periods are estimated apart by {labels}, so their errors are taken as independent. Errors that last from one period to the next would cancel, so the change may be surer than it looks.</source>
    <translation>Tiap periode diestimasi terpisah oleh {labels}, sehingga galatnya dianggap saling bebas. Galat yang bertahan antarperiode akan saling meniadakan, jadi perubahannya mungkin lebih pasti daripada yang tampak.</translation></message>
<message><source>The periods are taken to follow each other at equal distances, in this order: {periods}. If that is wrong, number them.</source>
    <translation>Periode dianggap berurutan dengan jarak yang sama, dalam urutan ini: {periods}. Jika itu salah, beri nomor.</translation></message>
<message><source>The periods were estimated apart, and their errors are taken as independent.</source>
    <translation>Tiap periode diestimasi terpisah, dan galatnya dianggap saling bebas.</translation></message>
<message><source>The points should follow the line. A bow calls for another transform; stray ends are outliers.</source>
    <translation>Titik seharusnya mengikuti garis. Lengkungan menandakan perlunya transformasi lain; titik yang menyimpang di ujung adalah pencilan.</translation></message>
<message><source>The points should form an even band, with about one in twenty beyond the dotted lines. A funnel calls for a transform, and a curve for a spline.</source>
    <translation>Titik seharusnya membentuk pita yang merata, dengan sekitar satu dari dua puluh di luar garis titik-titik. Bentuk corong menandakan perlunya transformasi, dan bentuk kurva perlunya spline.</translation></message>
<message><source>The polygons of these areas overlap: {areas}. They count as neighbours. Check that the layer holds one level of areas, each drawn once.</source>
    <translation>Poligon area berikut tumpang tindih: {areas}. Area tersebut dianggap bertetangga. Pastikan layer hanya memuat satu tingkat area, masing-masing digambar satu kali.</translation></message>
<message><source>The polygons to estimate for, such as sub-districts.</source>
    <translation>Poligon yang akan diestimasi, misalnya kecamatan.</translation></message>
<message><source>The poorest areas</source>
    <translation>Area termiskin</translation></message>
<message><source>The poorest share is {share}, but must lie between 0 and 1. For the poorest fifth, write 0.2.</source>
    <translation>Porsi termiskin bernilai {share}, padahal harus antara 0 dan 1. Untuk seperlima termiskin, tulis 0.2 dalam berkas analisis.</translation></message>
<message><source>The population in "{column}" is negative or infinite for {areas}. Correct it, or leave it empty.</source>
    <translation>Jumlah penduduk dalam "{column}" negatif atau tak hingga untuk {areas}. Perbaiki, atau kosongkan.</translation></message>
<message><source>The population is unknown for {areas}, so the models give no figure for {regions} and are not benchmarked there. Give it in a population column, with 0 where nobody lives.</source>
    <translation>Jumlah penduduk {areas} tidak diketahui, sehingga model tidak menghasilkan angka untuk {regions} dan benchmarking tidak dilakukan di sana. Masukkan dalam kolom jumlah penduduk, dengan 0 untuk area tak berpenghuni.</translation></message>
<message><source>The population is unknown in {count:,} of the areas, so they and their larger regions get no number of poor: {areas}. Give it in a population column, with 0 where nobody lives.</source>
    <translation>Jumlah penduduk tidak diketahui di {count:,} area, sehingga jumlah penduduk miskin area tersebut dan wilayah induknya tidak dihitung: {areas}. Masukkan dalam kolom jumlah penduduk, dengan 0 untuk area tak berpenghuni.</translation></message>
<message><source>The position on the map</source>
    <translation>Posisi pada peta</translation></message>
<message><source>The poverty gap (P1) is the average shortfall from the line, as a share of the line, where those who are not poor count as zero.</source>
    <translation>Indeks kedalaman kemiskinan (P1) adalah rata-rata kesenjangan terhadap garis kemiskinan, relatif terhadap garis tersebut, dengan penduduk tidak miskin dihitung nol.</translation></message>
<message><source>The poverty line "{column}" is typically {survey} in the survey, but {census} in the census. Give both for the same period (monthly or yearly) and in the same unit of money.</source>
    <translation>Garis kemiskinan "{column}" umumnya {survey} dalam survei, tetapi {census} dalam sensus. Nyatakan keduanya untuk periode yang sama (bulanan atau tahunan) dan dalam satuan uang yang sama.</translation></message>
<message><source>The poverty line "{line}" is in quotes, so it names a column. Write a number without quotes or thousands marks, such as 450000.</source>
    <translation>Garis kemiskinan "{line}" ditulis dalam tanda petik, sehingga dianggap nama kolom. Tulis angka tanpa tanda petik atau pemisah ribuan, misalnya 450000.</translation></message>
<message><source>The poverty line is in "{column}".</source>
    <translation>Garis kemiskinan ada di "{column}".</translation></message>
<message><source>The poverty line is {line}.</source>
    <translation>Garis kemiskinannya {line}.</translation></message>
<message><source>The poverty rate (P0) is the share of the population below the poverty line.</source>
    <translation>Persentase penduduk miskin (P0) adalah bagian penduduk yang berada di bawah garis kemiskinan.</translation></message>
<message><source>The precision of these estimates was not measured.</source>
    <translation>Presisi estimasi ini tidak diukur.</translation></message>
<message><source>The prediction error is the root mean squared distance between each direct estimate and the prediction made without that area's sample.</source>
    <translation>Galat prediksi adalah akar rata-rata kuadrat selisih antara tiap estimasi langsung dan prediksi yang dibuat tanpa sampel area tersebut.</translation></message>
<message><source>The prediction is corrected by how far it misses the households of this area's sample.</source>
    <translation>Prediksi dikoreksi sebesar selisihnya dari rumah tangga sampel di area ini.</translation></message>
<message><source>The present analysis has changes that are in no file and no result. Replace it all the same?</source>
    <translation>Analisis saat ini memiliki perubahan yang belum tersimpan dalam berkas maupun hasil. Tetap ganti?</translation></message>
<message><source>The quintile share ratio is what the richest fifth has, divided by what the poorest fifth has.</source>
    <translation>Rasio kuintil adalah jumlah yang dimiliki seperlima terkaya dibagi jumlah yang dimiliki seperlima termiskin.</translation></message>
<message><source>The range holds 95% of the data sets simulated from the model. A p-value near 0 or 1 is bad.</source>
    <translation>Rentang ini mencakup 95% gugus data simulasi dari model. Nilai-p yang mendekati 0 atau 1 menandakan masalah.</translation></message>
<message><source>The raster for "{name}" has no band {band}. Choose one from 1 to {bands}.</source>
    <translation>Raster untuk "{name}" tidak memiliki band {band}. Pilih antara 1 dan {bands}.</translation></message>
<message><source>The recoding gives "{value}" two results. Keep one.</source>
    <translation>Pengodean ulang memberi "{value}" dua hasil. Sisakan satu.</translation></message>
<message><source>The recoding of "{column}" lacks values that {rows:,} rows of {file} have: {values}. Add them, or say what any other value becomes ("else").</source>
    <translation>Pengodean ulang "{column}" tidak memuat nilai yang ada pada {rows:,} baris {file}: {values}. Tambahkan nilai itu, atau tentukan hasil untuk nilai lainnya ("else").</translation></message>
<message><source>The regions appear here once the inputs are whole.</source>
    <translation>Wilayah muncul di sini setelah masukan lengkap.</translation></message>
<message><source>The regression is a smooth curve that follows the data, not a straight line.</source>
    <translation>Regresinya berupa kurva mulus yang mengikuti data, bukan garis lurus.</translation></message>
<message><source>The regression is logistic: it gives every row of the census a chance of a yes. The area's estimate is the mean of those chances, averaged over the values that its effect may have.</source>
    <translation>Regresinya logistik: setiap baris sensus diberi peluang jawaban ya. Estimasi area adalah rata-rata peluang itu, dirata-ratakan atas nilai yang mungkin bagi efek areanya.</translation></message>
<message><source>The residuals are skewed ({skewness:.1f}, where 0 is even), which can distort the estimates and their intervals.</source>
    <translation>Residual menceng ({skewness:.1f}; 0 berarti simetris), sehingga estimasi dan selangnya dapat menyimpang.</translation></message>
<message><source>The residuals are {ratio:.1f} times as wide at one end of the predictions as at the other, so some intervals are too narrow.</source>
    <translation>Sebaran residual di satu ujung prediksi {ratio:.1f} kali selebar di ujung lainnya, sehingga sebagian selang terlalu sempit.</translation></message>
<message><source>The residuals follow a curve: the covariates do not act along a straight line.</source>
    <translation>Residual membentuk kurva: pengaruh variabel penyerta tidak linear.</translation></message>
<message><source>The residuals look as the model assumes.</source>
    <translation>Residual sesuai dengan asumsi model.</translation></message>
<message><source>The result has no column "{column}" to take the larger regions from. Give the number of the code's first digits that are the region's, or choose one of: {columns}.</source>
    <translation>Hasil ini tidak memiliki kolom "{column}" untuk wilayah induk. Isikan banyaknya digit awal kode yang menunjukkan wilayah, atau pilih salah satu dari: {columns}.</translation></message>
<message><source>The result has no column "{name}".</source>
    <translation>Hasil tidak memiliki kolom "{name}".</translation></message>
<message><source>The result has no field "{name}". Its estimates are: {known}.</source>
    <translation>Hasil tidak memiliki kolom "{name}". Estimasi yang tersedia: {known}.</translation></message>
<message><source>The result {file} has been moved or deleted.</source>
    <translation>Hasil {file} telah dipindahkan atau dihapus.</translation></message>
<message><source>The result {file} has format {found}, but this version of SAE Mapper knows only format {known}. Install a newer SAE Mapper.</source>
    <translation>Hasil {file} berformat {found}, sedangkan SAE Mapper versi ini hanya mengenal format {known}. Pasang SAE Mapper yang lebih baru.</translation></message>
<message><source>The result's layer is no longer in the project.</source>
    <translation>Layer hasil tidak ada lagi dalam proyek.</translation></message>
<message><source>The results</source>
    <translation>Hasil</translation></message>
<message><source>The rule "{rule}" for neighbours takes no "{option}". Set "rule" to "{fitting}", or remove it.</source>
    <translation>Aturan ketetanggaan "{rule}" tidak menggunakan "{option}". Atur "rule" menjadi "{fitting}", atau hapus opsi tersebut.</translation></message>
<message><source>The run was cancelled, and nothing was written.</source>
    <translation>Proses dibatalkan, dan tidak ada yang disimpan.</translation></message>
<message><source>The same for all</source>
    <translation>Sama untuk semua</translation></message>
<message><source>The same seed gives the same numbers.</source>
    <translation>Seed yang sama menghasilkan angka yang sama.</translation></message>
<message><source>The sample counts for {own:.0%}, and the prediction for {rest:.0%}.</source>
    <translation>Sampel berbobot {own:.0%}, dan prediksi {rest:.0%}.</translation></message>
<message><source>The sample differs far more than expected from the model's prediction, above all in {areas}. Check the data there, or add a covariate that explains the difference.</source>
    <translation>Selisih antara sampel dan prediksi model jauh melebihi yang wajar, terutama di {areas}. Periksa data di sana, atau tambahkan variabel penyerta yang menjelaskan selisih tersebut.</translation></message>
<message><source>The sample has only {categories}, and lacks one more category of "{name}". Merge that one with another category, or remove the covariate.</source>
    <translation>Sampel hanya memuat {categories}, dan tidak memuat satu kategori "{name}" lainnya. Gabungkan kategori itu dengan kategori lain, atau hapus variabel tersebut.</translation></message>
<message><source>The sample puts "{column}" at {value}.</source>
    <translation>Menurut sampel, "{column}" sebesar {value}.</translation></message>
<message><source>The sample size is {size:,.0f}.</source>
    <translation>Ukuran sampelnya {size:,.0f}.</translation></message>
<message><source>The sampled areas together come to {model}, but the survey gives {direct}.</source>
    <translation>Gabungan area tersampel bernilai {model}, sedangkan survei memberikan {direct}.</translation></message>
<message><source>The sampling variance of {indicator} is zero or missing in {count:,} of the areas, as happens with one cluster or with nobody poor in the sample. It was predicted from the other areas for: {areas}.</source>
    <translation>Varians sampling {indicator} nol atau kosong di {count:,} area, seperti yang terjadi jika hanya ada satu klaster atau tidak ada penduduk miskin dalam sampel. Nilainya diprediksi dari area lain untuk: {areas}.</translation></message>
<message><source>The sampling variances are smoothed, since a small sample's variance rises and falls with its estimate.</source>
    <translation>Varians sampling dihaluskan, karena varians sampel kecil naik turun bersama estimasinya.</translation></message>
<message><source>The sampling variances are used as they are given.</source>
    <translation>Varians sampling dipakai apa adanya.</translation></message>
<message><source>The search for the best fit of {name} did not settle, so its results may be off. Try a simpler model.</source>
    <translation>Pendugaan {name} tidak konvergen, sehingga hasilnya mungkin meleset. Coba model yang lebih sederhana.</translation></message>
<message><source>The section on the checks has the whole list.</source>
    <translation>Daftar lengkapnya ada di bagian Pemeriksaan.</translation></message>
<message><source>The share for whom</source>
    <translation>Persentase yang memenuhi</translation></message>
<message><source>The sheet has the indicator, model, classes and colours that the map shows now.</source>
    <translation>Lembar ini menggunakan indikator, model, kelas, dan warna yang sedang tampil di peta.</translation></message>
<message><source>The shrinkage factor (gamma)</source>
    <translation>Faktor penyusutan (gamma)</translation></message>
<message><source>The significant ones (backward elimination)</source>
    <translation>Yang signifikan (eliminasi mundur)</translation></message>
<message><source>The significant ones in the spatial model itself (recommended for it)</source>
    <translation>Yang signifikan dalam model spasial (disarankan)</translation></message>
<message><source>The simulation has converged.</source>
    <translation>Simulasi telah konvergen.</translation></message>
<message><source>The simulation of {indicator} in the model {label} has not converged after {draws:,} draws: R-hat is {r_hat:.3f} (it should be under {largest}) and the effective sample size is {ess:,.0f} (it should be over {smallest:,.0f}). Do not publish these figures. Try fewer covariates, smoothed variances or a simpler model.</source>
    <translation>Simulasi {indicator} dalam model {label} belum konvergen setelah {draws:,} penarikan: R-hat bernilai {r_hat:.3f} (seharusnya di bawah {largest}) dan ukuran sampel efektif {ess:,.0f} (seharusnya di atas {smallest:,.0f}). Jangan publikasikan angka ini. Coba kurangi variabel penyerta, gunakan varians yang dihaluskan, atau pilih model yang lebih sederhana.</translation></message>
<message><source>The simulation of {indicator} in the model {label} was stopped after {draws:,} draws, because it was getting nowhere: R-hat is {r_hat:.2f} (it should be under {largest}). Do not publish these figures. Try smoothed variances or, for rare cases in small samples, the beta-binomial model (beta_binomial).</source>
    <translation>Simulasi {indicator} dalam model {label} dihentikan setelah {draws:,} penarikan karena tidak ada kemajuan: R-hat bernilai {r_hat:.2f} (seharusnya di bawah {largest}). Jangan publikasikan angka ini. Coba varians yang dihaluskan atau, untuk kasus yang jarang pada sampel kecil, model beta-binomial (beta_binomial).</translation></message>
<message><source>The source "{source}" is a layer of a QGIS project that is not open. Open that project, or choose a file.</source>
    <translation>Sumber "{source}" adalah layer dari proyek QGIS yang tidak sedang dibuka. Buka proyek tersebut, atau pilih berkas.</translation></message>
<message><source>The spatial correlation is at its boundary: the data cannot pin it down.</source>
    <translation>Korelasi spasial berada di batas rentangnya: data tidak cukup untuk menentukannya.</translation></message>
<message><source>The spending per head</source>
    <translation>Pengeluaran per kapita</translation></message>
<message><source>The spline's curve</source>
    <translation>Kurva spline</translation></message>
<message><source>The spread of the RSE (%)</source>
    <translation>Sebaran RSE (%)</translation></message>
<message><source>The spread of the estimates</source>
    <translation>Sebaran estimasi</translation></message>
<message><source>The spread of {names} differs more than tenfold between periods, but {name} gives it one coefficient for all. Check that it has the same unit in each.</source>
    <translation>Sebaran {names} berbeda lebih dari sepuluh kali lipat antarperiode, tetapi {name} memberinya satu koefisien untuk semua. Periksa apakah satuannya sama pada tiap periode.</translation></message>
<message><source>The stacked layers cannot be brought into one coordinate system. Give each its right one.</source>
    <translation>Layer yang ditumpuk tidak dapat disamakan sistem koordinatnya. Tetapkan sistem yang benar untuk tiap layer.</translation></message>
<message><source>The standard errors allow for the covariates having been selected.</source>
    <translation>Galat baku memperhitungkan bahwa variabel penyerta telah diseleksi.</translation></message>
<message><source>The standard errors are conditional on the survey: each fits its own area's level and interval.</source>
    <translation>Galat baku bersyarat pada survei: masing-masing sesuai dengan tingkat dan selang areanya sendiri.</translation></message>
<message><source>The standard errors come from a bootstrap: {replicates:,} surveys were simulated from the model, and it was fitted again to each.</source>
    <translation>Galat baku dihitung dengan bootstrap: {replicates:,} survei disimulasikan dari model, lalu model diduga ulang pada tiap survei.</translation></message>
<message><source>The standard errors come from a formula.</source>
    <translation>Galat baku dihitung dengan rumus.</translation></message>
<message><source>The survey and the census agree on the covariates.</source>
    <translation>Variabel penyerta dalam survei sejalan dengan sensus.</translation></message>
<message><source>The survey and the census label these numbers of "{name}" differently: {pairs}. They were taken for the same categories. If they are not, number them alike in both files.</source>
    <translation>Survei dan sensus memberi label berbeda pada angka "{name}" berikut: {pairs}. Keduanya dianggap kategori yang sama. Jika tidak sama, samakan penomorannya di kedua berkas.</translation></message>
<message><source>The survey counts persons, through its size "{column}", but the census has no size and so counts households. Name the census's size too, or the estimates from it are shares of households.</source>
    <translation>Survei menghitung penduduk melalui jumlah anggota "{column}", sedangkan sensus tidak memiliki jumlah anggota sehingga menghitung rumah tangga. Tentukan juga kolom jumlah anggota pada sensus; jika tidak, estimasinya berupa proporsi rumah tangga.</translation></message>
<message><source>The survey gives no sampling variance for {indicator}, because its households do not differ within any area. Check the value column and the poverty line, or use larger areas.</source>
    <translation>Survei tidak menghasilkan varians sampling untuk {indicator}, karena rumah tangga dalam tiap area tidak berbeda satu sama lain. Periksa kolom nilai dan garis kemiskinan, atau gunakan area yang lebih luas.</translation></message>
<message><source>The survey has about one household in each area, so {label} cannot tell areas from households. If its rows are estimates for areas, choose them as "direct" and use "fh".</source>
    <translation>Survei hanya memuat sekitar satu rumah tangga per area, sehingga {label} tidak dapat membedakan area dari rumah tangga. Jika barisnya berupa estimasi area, pilih sebagai "direct" dan gunakan "fh".</translation></message>
<message><source>The survey has more households than the census {file} counts in {areas}. If a row of the census stands for several households, name its "count". If the census leaves the sampled households out, set "excludes_sample".</source>
    <translation>Rumah tangga survei lebih banyak daripada yang tercatat dalam sensus {file} di {areas}. Jika satu baris sensus mewakili beberapa rumah tangga, tentukan kolom "count". Jika sensus tidak mencakup rumah tangga sampel, atur "excludes_sample".</translation></message>
<message><source>The survey has no sample here.</source>
    <translation>Survei tidak memiliki sampel di sini.</translation></message>
<message><source>The survey has these columns under other names or with other categories, or not at all: {names}. A household model can use them once they are paired.</source>
    <translation>Di survei, kolom ini bernama lain, berkategori lain, atau tidak ada: {names}. Model rumah tangga dapat memakainya setelah dipasangkan.</translation></message>
<message><source>The survey names no clusters.</source>
    <translation>Survei tidak mencantumkan klaster.</translation></message>
<message><source>The survey's clusters cannot be told apart from its areas or its households.</source>
    <translation>Klaster survei tidak dapat dibedakan dari area atau rumah tangganya.</translation></message>
<message><source>The survey's direct estimates</source>
    <translation>Estimasi langsung survei</translation></message>
<message><source>The survey's households are not in this file</source>
    <translation>Rumah tangga survei tidak ada dalam berkas ini</translation></message>
<message><source>The survey's own</source>
    <translation>Angka survei</translation></message>
<message><source>The survey's rows are grouped by their fitted chance of a yes. The points should follow the line, and their bars should mostly cross it. A bow means that a covariate does not act along a straight line.</source>
    <translation>Baris survei dikelompokkan menurut peluang dugaan jawaban ya. Titik-titik seharusnya mengikuti garis, dan sebagian besar batangnya memotong garis itu. Lengkungan berarti pengaruh suatu variabel penyerta tidak lurus.</translation></message>
<message><source>The table has</source>
    <translation>Tabel berisi</translation></message>
<message><source>The table has {files} files or sheets, but {periods} periods are listed. Give one for each, in the same order.</source>
    <translation>Tabel memiliki {files} berkas atau lembar, tetapi tercantum {periods} periode. Berikan satu untuk masing-masing, dalam urutan yang sama.</translation></message>
<message><source>The tables hold one period, {period}, so there is no change to give.</source>
    <translation>Tabel hanya memuat satu periode, {period}, sehingga tidak ada perubahan yang dapat diberikan.</translation></message>
<message><source>The third column of {file} was used as weights, so a larger number means a closer neighbour. If it holds distances, as GeoDa writes them, save the neighbours as a GAL file.</source>
    <translation>Kolom ketiga {file} digunakan sebagai pembobot, sehingga angka yang lebih besar berarti tetangga yang lebih dekat. Jika isinya jarak, seperti yang ditulis GeoDa, simpan ketetanggaan sebagai berkas GAL.</translation></message>
<message><source>The threshold of {indicator} is {threshold}, but that rate lies between 0 and {top}. For 15%, write {example}.</source>
    <translation>Ambang {indicator} bernilai {threshold}, padahal angka itu berkisar antara 0 dan {top}. Untuk 15%, tulis {example}.</translation></message>
<message><source>The title, legend and note leave no room for the map. Shorten them, use fewer classes, or choose A3.</source>
    <translation>Judul, legenda, dan catatan tidak menyisakan ruang untuk peta. Persingkat teksnya, kurangi jumlah kelas, atau pilih A3.</translation></message>
<message><source>The total adds up "{column}" once for each row. It means nothing for an age, a score or a percentage, and for a household's amount per head it needs the survey's size.</source>
    <translation>Total ini menjumlahkan "{column}" satu kali untuk setiap baris. Angka itu tidak bermakna untuk umur, skor, atau persentase, dan untuk besaran per kapita diperlukan jumlah anggota rumah tangga dalam survei.</translation></message>
<message><source>The total adds up "{column}" over persons. It means something only for an amount per head: not for a household's amount, an age, a score or a percentage.</source>
    <translation>Total ini menjumlahkan "{column}" untuk semua penduduk. Angka itu hanya bermakna untuk besaran per kapita: bukan untuk besaran rumah tangga, umur, skor, atau persentase.</translation></message>
<message><source>The transform "{transform}" cannot take the direct estimate of {indicator} in {count:,} of the areas, such as {value}: {areas}.</source>
    <translation>Transformasi "{transform}" tidak dapat diterapkan pada estimasi langsung {indicator} di {count:,} area, misalnya {value}: {areas}.</translation></message>
<message><source>The transform "{transform}" is for rates, and {indicator} is an amount. Use "log" or "none".</source>
    <translation>Transformasi "{transform}" untuk proporsi, sedangkan {indicator} adalah besaran. Gunakan "log" atau "none".</translation></message>
<message><source>The typical RSE is {rse:.1f}%.</source>
    <translation>RSE umumnya {rse:.1f}%.</translation></message>
<message><source>The typical RSE is {rse:.1f}%. Where there is a direct estimate, the standard error is typically {gain:.0%} smaller than the direct one.</source>
    <translation>RSE umumnya {rse:.1f}%. Di area yang memiliki estimasi langsung, galat bakunya umumnya {gain:.0%} lebih kecil daripada galat baku langsung.</translation></message>
<message><source>The typical poverty line is {line}, and the typical "{column}" is {value}. Check that both are for the same period (monthly or yearly), both per head, and in the same unit of money.</source>
    <translation>Garis kemiskinan umumnya {line}, dan "{column}" umumnya {value}. Pastikan keduanya untuk periode yang sama (bulanan atau tahunan), sama-sama per kapita, dan dalam satuan uang yang sama.</translation></message>
<message><source>The unit of the estimates</source>
    <translation>Satuan estimasi</translation></message>
<message><source>The values to explain are all the same, so no covariate can be chosen. Turn "select" off.</source>
    <translation>Semua nilai yang hendak dijelaskan sama, sehingga tidak ada variabel penyerta yang dapat dipilih. Nonaktifkan "select".</translation></message>
<message><source>The variance between areas is estimated as zero, so the standard errors are probably too small.</source>
    <translation>Estimasi varians antararea bernilai nol, sehingga galat bakunya kemungkinan terlalu kecil.</translation></message>
<message><source>The variance between areas is zero, so rho has no meaning.</source>
    <translation>Varians antararea nol, sehingga rho tidak bermakna.</translation></message>
<message><source>The very lowest values are raised for the fit, and the very highest predictions are held in.</source>
    <translation>Nilai yang paling rendah dinaikkan untuk pemodelan, dan prediksi yang paling tinggi diredam.</translation></message>
<message><source>The weight "{column}" is below 0 in row {row} of {file}. Correct it, or list it as no answer.</source>
    <translation>Penimbang "{column}" kurang dari 0 pada baris {row} di {file}. Perbaiki, atau tandai sebagai tanpa jawaban.</translation></message>
<message><source>The workbook lists them all.</source>
    <translation>Buku kerja memuat daftar lengkapnya.</translation></message>
<message><source>Theil index</source>
    <translation>Indeks Theil</translation></message>
<message><source>Their code</source>
    <translation>Kodenya</translation></message>
<message><source>Their sampling error weakens the correlation.</source>
    <translation>Galat sampel pada estimasi langsung melemahkan korelasinya.</translation></message>
<message><source>There are figures for {strays}, but the regions are {regions}. Correct or remove them.</source>
    <translation>Ada angka untuk {strays}, padahal wilayahnya {regions}. Perbaiki atau hapus angka itu.</translation></message>
<message><source>There are more columns than indicators. Copy only the figures that you need.</source>
    <translation>Kolomnya lebih banyak daripada indikator. Salin hanya angka yang diperlukan.</translation></message>
<message><source>There are more rows than regions. Copy the regions' codes or names with the figures.</source>
    <translation>Barisnya lebih banyak daripada wilayah. Salin kode atau nama wilayah bersama angkanya.</translation></message>
<message><source>There are no covariates of households from a census, so the areas' direct estimates are modelled.</source>
    <translation>Tidak ada variabel penyerta rumah tangga dari sensus, sehingga yang dimodelkan adalah estimasi langsung tiap area.</translation></message>
<message><source>There are no polygons, so the result is a table without a map.</source>
    <translation>Tidak ada poligon, sehingga hasilnya berupa tabel tanpa peta.</translation></message>
<message><source>There is no change of {name}, which lacks {periods}. Choose other periods under "change".</source>
    <translation>Tidak ada perubahan untuk {name}, karena tidak memiliki {periods}. Pilih periode lain pada "change".</translation></message>
<message><source>There is no column "{column}" in {files}. Choose one of these: {columns}.</source>
    <translation>Kolom "{column}" tidak ada dalam {files}. Pilih salah satu dari: {columns}.</translation></message>
<message><source>There is no column "{column}" in {files}. Did you mean "{nearest}"? The columns are: {columns}.</source>
    <translation>Kolom "{column}" tidak ada dalam {files}. Apakah maksud Anda "{nearest}"? Kolom yang tersedia: {columns}.</translation></message>
<message><source>There is no coordinate reference system "{name}". For GPS, write EPSG:4326.</source>
    <translation>Tidak ada sistem referensi koordinat "{name}". Untuk GPS, tulis EPSG:4326.</translation></message>
<message><source>There is no encoding "{name}". Common ones are utf-8, utf-16 and windows-1252.</source>
    <translation>Pengkodean "{name}" tidak dikenal. Yang umum adalah utf-8, utf-16, dan windows-1252.</translation></message>
<message><source>There is no figure of {indicator} to benchmark {label} to in {regions}, which keep the model's own estimates. Give their official figures, or benchmark by larger regions.</source>
    <translation>Tidak ada angka acuan {indicator} untuk benchmarking {label} di {regions}, sehingga estimasi model di sana tidak diubah. Masukkan angka resminya, atau lakukan benchmarking menurut wilayah induk.</translation></message>
<message><source>There is no indicator "{name}". Did you mean "{nearest}"? A survey gives: {known}.</source>
    <translation>Indikator "{name}" tidak ada. Apakah maksud Anda "{nearest}"? Dari survei dapat diperoleh: {known}.</translation></message>
<message><source>There is no map of clusters. {reason}</source>
    <translation>Tidak ada peta klaster. {reason}</translation></message>
<message><source>There is no method "{name}". Did you mean "{nearest}"? The methods are: {known}.</source>
    <translation>Metode "{name}" tidak ada. Apakah maksud Anda "{nearest}"? Metode yang tersedia: {known}.</translation></message>
<message><source>There is no period "{period}" to give the change for. Choose two of these: {periods}.</source>
    <translation>Tidak ada periode "{period}" untuk menghitung perubahan. Pilih dua di antara ini: {periods}.</translation></message>
<message><source>There is no sample of {indicator}, so {label} carries the other periods over. Its figures are a projection, and cannot show what happened in this period.</source>
    <translation>Tidak ada sampel untuk {indicator}, sehingga {label} meneruskan periode lain. Angkanya adalah proyeksi, dan tidak dapat menunjukkan apa yang terjadi pada periode ini.</translation></message>
<message><source>There is none. The notes under Verdict say why.</source>
    <translation>Tidak ada. Catatan pada tab Kesimpulan menjelaskan sebabnya.</translation></message>
<message><source>There is nothing to estimate from. Choose a "survey", or published "direct" estimates.</source>
    <translation>Belum ada data untuk diestimasi. Pilih survei ("survey") atau estimasi langsung yang telah dipublikasikan ("direct").</translation></message>
<message><source>There is nothing to estimate from. Choose a survey, or a table of published estimates.</source>
    <translation>Belum ada bahan untuk estimasi. Pilih survei, atau tabel estimasi yang dipublikasikan.</translation></message>
<message><source>There is nothing to show for this model.</source>
    <translation>Tidak ada yang dapat ditampilkan untuk model ini.</translation></message>
<message><source>These are guesses. Read them before you run: each can be changed in the form.</source>
    <translation>Ini semua tebakan. Bacalah sebelum menjalankan: masing-masing dapat diubah di formulir.</translation></message>
<message><source>These are much more common in one table than in the other: {names}. Check the pairs.</source>
    <translation>Kategori ini jauh lebih sering di satu tabel daripada di tabel lain: {names}. Periksa pasangannya.</translation></message>
<message><source>These are the areas whose change is the surest.</source>
    <translation>Ini area yang perubahannya paling pasti.</translation></message>
<message><source>These areas are mere slivers, which may be left over from editing the layer: {areas}.</source>
    <translation>Area berikut hanya berupa serpihan tipis, yang mungkin sisa pengeditan layer: {areas}.</translation></message>
<message><source>These areas are not in {file}, so it gives them no neighbours: {areas}.</source>
    <translation>Area berikut tidak ada dalam {file}, sehingga tidak mendapat tetangga dari berkas itu: {areas}.</translation></message>
<message><source>These areas have no neighbour, and were linked to the nearest area: {areas}.</source>
    <translation>Area berikut tidak memiliki tetangga dan dihubungkan dengan area terdekat: {areas}.</translation></message>
<message><source>These areas have no neighbour, so they borrow from none: {areas}.</source>
    <translation>Area berikut tidak memiliki tetangga, sehingga tidak meminjam informasi dari tetangga: {areas}.</translation></message>
<message><source>These areas have no point: {areas}.</source>
    <translation>Area berikut tidak memiliki titik: {areas}.</translation></message>
<message><source>These areas have no polygon, or an empty one: {areas}.</source>
    <translation>Area berikut tidak berpoligon, atau poligonnya kosong: {areas}.</translation></message>
<message><source>These areas have no rows in the census {file}, and get no estimate from a household model: {areas}.</source>
    <translation>Area berikut tidak memiliki baris dalam sensus {file}, sehingga tidak mendapat estimasi dari model rumah tangga: {areas}.</translation></message>
<message><source>These areas have no value of "{name}", as they lie outside its layer or have no polygon: {areas}.</source>
    <translation>Area berikut tidak memiliki nilai "{name}", karena berada di luar layernya atau tidak berpoligon: {areas}.</translation></message>
<message><source>These areas have survey rows, but none in the census {file}: {areas}. They help to fit a household model, but get no estimate from it.</source>
    <translation>Area berikut memiliki baris dalam survei, tetapi tidak dalam sensus {file}: {areas}. Datanya ikut digunakan untuk menduga model rumah tangga, tetapi areanya tidak mendapat estimasi dari model itu.</translation></message>
<message><source>These candidates of {label} were left out, since they do not vary in the sample, have a category that it lacks, or can be calculated from the others: {names}.</source>
    <translation>Calon variabel {label} berikut dikeluarkan karena tidak bervariasi dalam sampel, memiliki kategori yang tidak ada dalam sampel, atau dapat dihitung dari variabel lain: {names}.</translation></message>
<message><source>These columns are not ticked as covariates, since they may come from the same survey: {names}. Tick those that do not.</source>
    <translation>Kolom ini tidak dicentang sebagai variabel penyerta karena mungkin berasal dari survei yang sama: {names}. Centang yang berasal dari sumber lain.</translation></message>
<message><source>These columns have too many values for categories.</source>
    <translation>Nilai kolom ini terlalu banyak untuk kategori.</translation></message>
<message><source>These covariates say nearly the same (a VIF above {limit:.0f}), so their coefficients are unsteady: {names}. Remove one, or let the covariates be selected.</source>
    <translation>Variabel penyerta berikut memuat informasi yang hampir sama (VIF di atas {limit:.0f}), sehingga koefisiennya tidak stabil: {names}. Hapus salah satu, atau gunakan seleksi variabel.</translation></message>
<message><source>These files have the same columns, so their rows are stacked.</source>
    <translation>Berkas-berkas ini berkolom sama, sehingga barisnya ditumpuk.</translation></message>
<message><source>These files seem to be of different years: {years}. As they are, they count as one.</source>
    <translation>Berkas-berkas ini tampaknya dari tahun yang berbeda: {years}. Saat ini semuanya dihitung sebagai satu.</translation></message>
<message><source>These ids of {file} match no area, and were left out: {ids}.</source>
    <translation>Id berikut dalam {file} tidak cocok dengan area mana pun dan tidak disertakan: {ids}.</translation></message>
<message><source>These indicators have no total: {indicators}.</source>
    <translation>Indikator berikut tidak memiliki total: {indicators}.</translation></message>
<message><source>These neighbours need the Python package libpysal, which is not installed. Choose touching or nearest areas, a distance, or a GAL or GWT file, which do not.</source>
    <translation>Ketetanggaan ini memerlukan paket Python libpysal, yang belum terpasang. Pilih area yang bersinggungan atau terdekat, jarak, atau berkas GAL atau GWT, yang tidak memerlukannya.</translation></message>
<message><source>These official figures are of one period, but would serve every period and hide the change. Give them as a column of a table of the areas that has the periods, or keep one period.</source>
    <translation>Angka resmi ini berlaku untuk satu periode, tetapi akan dipakai untuk semua periode dan menutupi perubahannya. Berikan sebagai kolom pada tabel area yang memuat periode, atau gunakan satu periode saja.</translation></message>
<message><source>These regions have no name, and go by their codes: {codes}.</source>
    <translation>Wilayah ini tidak bernama, sehingga memakai kodenya: {codes}.</translation></message>
<message><source>These rows of {file} stand between its data but hold only text, and were left out: {rows}. If one is an area or begins another table, correct the file.</source>
    <translation>Baris berikut pada {file} berada di antara data tetapi hanya berisi teks, dan dikeluarkan: {rows}. Jika salah satunya adalah area atau awal tabel lain, perbaiki berkasnya.</translation></message>
<message><source>These rows of {file} were left out as totals: {rows}.</source>
    <translation>Baris {file} berikut tidak disertakan karena merupakan baris jumlah: {rows}.</translation></message>
<message><source>They alone predict {value}.</source>
    <translation>Variabel penyerta saja memprediksi {value}.</translation></message>
<message><source>They alone put "{column}" at {value} for a typical household here.</source>
    <translation>Menurut variabel penyerta saja, "{column}" rumah tangga tipikal di sini adalah {value}.</translation></message>
<message><source>They are modelled as logarithms, since the areas differ by ratios.</source>
    <translation>Nilainya dimodelkan sebagai logaritma, karena perbedaan antararea berupa rasio.</translation></message>
<message><source>They are modelled on the arcsine scale, which keeps them between 0% and 100%.</source>
    <translation>Estimasi itu dimodelkan pada skala arcsinus, yang menjaganya antara 0% dan 100%.</translation></message>
<message><source>They are rates, so the model counts cases, and stays between 0% and 100%.</source>
    <translation>Nilainya berupa proporsi, sehingga model menghitung kasus dan tetap berada antara 0% dan 100%.</translation></message>
<message><source>They have no sample, or one too small for an RSE, so the estimates there lean on the model.</source>
    <translation>Area ini tanpa sampel, atau sampelnya terlalu kecil untuk RSE, sehingga estimasinya bertumpu pada model.</translation></message>
<message><source>They were weighed after the transform, and the estimate is corrected for the way back.</source>
    <translation>Pembobotan dilakukan setelah transformasi, dan estimasinya dikoreksi saat transformasi balik.</translation></message>
<message><source>This analysis file has format {found}, but this version of SAE Mapper knows only format {known}. Install a newer SAE Mapper.</source>
    <translation>Berkas analisis ini berformat {found}, sedangkan SAE Mapper versi ini hanya mengenal format {known}. Pasang SAE Mapper yang lebih baru.</translation></message>
<message><source>This column has too many values to list. Cut it into classes, or take the start of its codes.</source>
    <translation>Nilai kolom ini terlalu banyak untuk didaftar. Bagi menjadi kelas, atau ambil awal kodenya.</translation></message>
<message><source>This correction applies only to the transform "log". Turn it off.</source>
    <translation>Koreksi ini hanya berlaku untuk transformasi "log". Matikan koreksi ini.</translation></message>
<message><source>This file nests brackets more than {limit} deep, so it is no analysis file.</source>
    <translation>Kurung dalam berkas ini bersarang lebih dari {limit} tingkat, sehingga ini bukan berkas analisis.</translation></message>
<message><source>This folder holds no table and no map. Drop the files themselves.</source>
    <translation>Folder ini tidak berisi tabel atau peta. Seret berkasnya langsung.</translation></message>
<message><source>This method does not split the variance into an explained and a remaining part.</source>
    <translation>Metode ini tidak memilah varians menjadi bagian yang terjelaskan dan sisanya.</translation></message>
<message><source>This method gives the sample no single weight. The larger the sample, the more it counts.</source>
    <translation>Metode ini tidak memberi satu bobot tunggal pada sampel. Makin besar sampel, makin besar pengaruhnya.</translation></message>
<message><source>This method has no coefficients.</source>
    <translation>Metode ini tidak memiliki koefisien.</translation></message>
<message><source>This method relies on the survey's design, and assumes nothing of residuals.</source>
    <translation>Metode ini bertumpu pada desain survei dan tidak memiliki asumsi tentang residual.</translation></message>
<message><source>This method uses the weights only with the transform "none". Choose that, or turn them off.</source>
    <translation>Metode ini memakai bobot hanya dengan transformasi "none". Pilih transformasi itu, atau matikan bobotnya.</translation></message>
<message><source>This model needs at least {needed:,} areas with a direct estimate of {indicator} and all its covariates, but there are {areas:,}. Use fewer covariates, or add more areas.</source>
    <translation>Model ini memerlukan paling sedikit {needed:,} area yang memiliki estimasi langsung {indicator} dan semua variabel penyertanya, tetapi hanya ada {areas:,}. Kurangi variabel penyerta, atau tambahkan area.</translation></message>
<message><source>This regency and its figures are fictional. Press Run to make its map.</source>
    <translation>Kabupaten ini beserta angkanya fiktif. Tekan Jalankan untuk membuat petanya.</translation></message>
<message><source>This result has no polygons, so it has no map. Export the report or the table, or run the analysis again with a polygon layer as its areas.</source>
    <translation>Hasil ini tidak berpoligon, sehingga tidak memiliki peta. Ekspor laporan atau tabelnya, atau jalankan ulang analisis dengan layer poligon sebagai area.</translation></message>
<message><source>This rule gives {links:,} links between areas, and the limit is {most:,}. Choose a smaller value.</source>
    <translation>Aturan ini menghasilkan {links:,} hubungan antararea, sedangkan batasnya {most:,}. Pilih nilai yang lebih kecil.</translation></message>
<message><source>This sheet compares the direct estimate with a model's, and the result has only one of them. Add the other to the analysis's models, and run it again.</source>
    <translation>Lembar ini membandingkan estimasi langsung dengan estimasi model, sedangkan hasil hanya memuat salah satunya. Tambahkan yang lainnya ke daftar model, lalu jalankan ulang analisis.</translation></message>
<message><source>This sheet needs at least two of P0, P1 and P2. Add them to the indicators, and run again.</source>
    <translation>Lembar ini memerlukan paling sedikit dua dari P0, P1, dan P2. Tambahkan ke daftar indikator, lalu jalankan ulang.</translation></message>
<message><source>This sheet needs the model's estimates of several periods. Choose a table's period, and run again.</source>
    <translation>Lembar ini memerlukan estimasi model untuk beberapa periode. Pilih periode pada suatu tabel, lalu jalankan lagi.</translation></message>
<message><source>This step would make a column "{name}", which {file} has already. Rename one of them.</source>
    <translation>Langkah ini akan membuat kolom "{name}", yang sudah ada pada {file}. Ganti nama salah satunya.</translation></message>
<message><source>This table covers only {regions}: {inside:,} of the {areas:,} areas lie there. The others would be estimated without any data of their own.</source>
    <translation>Tabel ini hanya mencakup {regions}: {inside:,} dari {areas:,} area ada di sana. Area lain akan diestimasi tanpa datanya sendiri.</translation></message>
<message><source>This table has a column for each year: {columns}.</source>
    <translation>Tabel ini memiliki satu kolom untuk tiap tahun: {columns}.</translation></message>
<message><source>This table has several rows for each area, such as one for each village.</source>
    <translation>Tabel ini memiliki beberapa baris per area, misalnya satu per desa.</translation></message>
<message><source>This table holds several years in "{column}": {years}.</source>
    <translation>Tabel ini memuat beberapa tahun di "{column}": {years}.</translation></message>
<message><source>This table seems to have a row for each person: there are {rows:.1f} rows to each "{column}".</source>
    <translation>Tabel ini tampaknya berisi satu baris per orang: ada {rows:.1f} baris untuk tiap "{column}".</translation></message>
<message><source>This was cancelled in QGIS's task list: {task}</source>
    <translation>Tugas ini dibatalkan dari daftar tugas QGIS: {task}</translation></message>
<message><source>Those that LASSO chooses</source>
    <translation>Yang dipilih LASSO</translation></message>
<message><source>Tick all shown</source>
    <translation>Centang yang tampil</translation></message>
<message><source>Tick at least one model.</source>
    <translation>Centang paling sedikit satu model.</translation></message>
<message><source>Tick several to compare them. Keep the direct estimate as the yardstick.</source>
    <translation>Centang beberapa model untuk membandingkannya. Pertahankan estimasi langsung sebagai pembanding.</translation></message>
<message><source>Tick the values</source>
    <translation>Centang nilainya</translation></message>
<message><source>Tick this name in the list to use it.</source>
    <translation>Centang nama ini dalam daftar untuk menggunakannya.</translation></message>
<message><source>Tick two. Without a tick, the last two are compared.</source>
    <translation>Centang dua. Tanpa centang, dua yang terakhir dibandingkan.</translation></message>
<message><source>Tick which area each doubtful name means.</source>
    <translation>Centang area yang dimaksud oleh tiap nama yang meragukan.</translation></message>
<message><source>Ticked: {names}.</source>
    <translation>Dicentang: {names}.</translation></message>
<message><source>Title</source>
    <translation>Judul</translation></message>
<message><source>Title (the analysis's if empty)</source>
    <translation>Judul (jika kosong, judul analisis)</translation></message>
<message><source>Title and ranking</source>
    <translation>Judul dan peringkat</translation></message>
<message><source>To (95%)</source>
    <translation>Atas (95%)</translation></message>
<message><source>To join by name, choose the column of the areas that holds their names.</source>
    <translation>Untuk menggabungkan menurut nama, pilih kolom area yang berisi namanya.</translation></message>
<message><source>To row</source>
    <translation>Sampai baris</translation></message>
<message><source>To suit the field</source>
    <translation>Sesuai kolom</translation></message>
<message><source>To suit the scale</source>
    <translation>Sesuai skala</translation></message>
<message><source>Together they give {value}.</source>
    <translation>Gabungannya {value}.</translation></message>
<message><source>Too few areas have a sample.</source>
    <translation>Area tersampel terlalu sedikit.</translation></message>
<message><source>Topic</source>
    <translation>Topik</translation></message>
<message><source>Total</source>
    <translation>Total</translation></message>
<message><source>Totals need the survey's households and weights. Turn totals off.</source>
    <translation>Total memerlukan data rumah tangga dan penimbang survei. Nonaktifkan total.</translation></message>
<message><source>Totals need the survey's weights. Choose the weight column, or turn totals off.</source>
    <translation>Total memerlukan penimbang survei. Pilih kolom penimbang, atau nonaktifkan total.</translation></message>
<message><source>Traces of the simulation</source>
    <translation>Jejak simulasi</translation></message>
<message><source>Transform</source>
    <translation>Transformasi</translation></message>
<message><source>Triangular</source>
    <translation>Segitiga</translation></message>
<message><source>Tries the models that your inputs allow, picks one by a stated rule, and says why.</source>
    <translation>Mencoba model yang sesuai dengan data Anda, memilih satu dengan aturan yang jelas, dan menjelaskan alasannya.</translation></message>
<message><source>Try another rule for neighbours, or a spline of the areas' positions.</source>
    <translation>Coba aturan ketetanggaan lain, atau spline posisi area.</translation></message>
<message><source>Try another transform, a spline of a covariate, or its logarithm.</source>
    <translation>Coba transformasi lain, spline suatu variabel penyerta, atau logaritmanya.</translation></message>
<message><source>Try smoothed variances, or benchmark.</source>
    <translation>Coba varians yang dihaluskan, atau lakukan benchmarking.</translation></message>
<message><source>Try smoothed variances.</source>
    <translation>Coba varians yang dihaluskan.</translation></message>
<message><source>Try the transform "box_cox" or "log_shift".</source>
    <translation>Coba transformasi "box_cox" atau "log_shift".</translation></message>
<message><source>Trying models for {label}</source>
    <translation>Mencoba model untuk {label}</translation></message>
<message><source>Trying models on your data…</source>
    <translation>Mencoba model pada data Anda…</translation></message>
<message><source>Turn a column for each year into rows</source>
    <translation>Ubah kolom per tahun menjadi baris</translation></message>
<message><source>Turn a numeric covariate into categories, or use its logarithm.</source>
    <translation>Ubah variabel penyerta numerik menjadi kategori, atau gunakan logaritmanya.</translation></message>
<message><source>Turn the spatial effect on.</source>
    <translation>Aktifkan efek spasial.</translation></message>
<message><source>Two models are called "{label}". Give one of them another label.</source>
    <translation>Ada dua model bernama "{label}". Ganti label salah satunya.</translation></message>
<message><source>Two periods cannot show how an area's departure from its own level carries over, so {name} takes it not to (rho_time = 0). What lasts counts as the area's effect.</source>
    <translation>Dua periode tidak dapat menunjukkan seberapa jauh simpangan suatu area dari tingkatnya sendiri terbawa, sehingga {name} menganggapnya tidak terbawa (rho_time = 0). Yang bertahan dihitung sebagai efek area.</translation></message>
<message><source>Two result fields would have the same name: {names}. Give one of the models another label.</source>
    <translation>Dua kolom hasil akan bernama sama: {names}. Ganti label salah satu model.</translation></message>
<message><source>Two terms of the model are called "{name}". Rename the column.</source>
    <translation>Ada dua suku model bernama "{name}". Ganti nama kolomnya.</translation></message>
<message><source>Type</source>
    <translation>Jenis</translation></message>
<message><source>Type the distance.</source>
    <translation>Ketik jaraknya.</translation></message>
<message><source>Type the figures, or paste them from Excel, with or without the regions before them.</source>
    <translation>Ketik angkanya, atau tempel dari Excel, dengan atau tanpa kolom wilayah di depannya.</translation></message>
<message><source>Type the poverty line, or choose its column.</source>
    <translation>Ketik garis kemiskinan, atau pilih kolomnya.</translation></message>
<message><source>Type the values</source>
    <translation>Ketik nilainya</translation></message>
<message><source>Typed above</source>
    <translation>Diketik di atas</translation></message>
<message><source>Typed breaks</source>
    <translation>Batas kelas yang diketik</translation></message>
<message><source>Typical RSE</source>
    <translation>RSE tipikal</translation></message>
<message><source>Under "matches", "{found}" is paired with "{code}", but no area has that code. Correct or remove the pair.</source>
    <translation>Dalam "matches", "{found}" dipasangkan dengan "{code}", tetapi tidak ada area berkode tersebut. Perbaiki atau hapus pasangan itu.</translation></message>
<message><source>Under {high}</source>
    <translation>Di bawah {high}</translation></message>
<message><source>Unit</source>
    <translation>Satuan</translation></message>
<message><source>Unit-level model</source>
    <translation>Model tingkat unit</translation></message>
<message><source>Unknown</source>
    <translation>Tidak diketahui</translation></message>
<message><source>Unreliable</source>
    <translation>Tidak akurat</translation></message>
<message><source>Unreliable (RSE over {rse:.0f}%)</source>
    <translation>Tidak akurat (RSE di atas {rse:.0f}%)</translation></message>
<message><source>Unreliable: {count:,}.</source>
    <translation>Tidak akurat: {count:,}.</translation></message>
<message><source>Unsampled areas outside the sampled range</source>
    <translation>Area tidak tersampel di luar rentang sampel</translation></message>
<message><source>Untick all shown</source>
    <translation>Hapus centang yang tampil</translation></message>
<message><source>Up to {high}</source>
    <translation>Sampai {high}</translation></message>
<message><source>Upper 95% bound</source>
    <translation>Batas atas 95%</translation></message>
<message><source>Upper bound</source>
    <translation>Batas atas</translation></message>
<message><source>Upper quartile</source>
    <translation>Kuartil atas</translation></message>
<message><source>Use "fh", "sfh" or "beta_binomial", with "shrink" or with "conditional" standard errors.</source>
    <translation>Gunakan "fh", "sfh" atau "beta_binomial", dengan "shrink" atau dengan galat baku "conditional".</translation></message>
<message><source>Use a method that is made for rates, such as "hb_beta", or publish larger areas.</source>
    <translation>Gunakan metode yang dibuat untuk proporsi, misalnya "hb_beta", atau publikasikan area yang lebih besar.</translation></message>
<message><source>Use a mixed model with the fit "adjusted".</source>
    <translation>Gunakan model campuran dengan metode pendugaan "adjusted".</translation></message>
<message><source>Use all years</source>
    <translation>Gunakan semua tahun</translation></message>
<message><source>Use larger areas with several clusters each, and turn on the cluster effect.</source>
    <translation>Gunakan area yang lebih luas dengan beberapa klaster di tiap area, dan aktifkan efek klaster.</translation></message>
<message><source>Use only each area's census means</source>
    <translation>Gunakan hanya rata-rata sensus setiap area</translation></message>
<message><source>Use smoothed variances.</source>
    <translation>Gunakan varians yang dihaluskan.</translation></message>
<message><source>Use the fit "adjusted", or a model that is not spatial.</source>
    <translation>Gunakan metode pendugaan "adjusted", atau model nonspasial.</translation></message>
<message><source>Use the nearest area within {metres:,} m</source>
    <translation>Pakai area terdekat dalam {metres:,} m</translation></message>
<message><source>Use the spatial method "{method}".</source>
    <translation>Gunakan metode spasial "{method}".</translation></message>
<message><source>Use the survey weights in the fit</source>
    <translation>Gunakan penimbang survei dalam pendugaan</translation></message>
<message><source>Use the transform "log".</source>
    <translation>Gunakan transformasi "log".</translation></message>
<message><source>Use the transform "none" with smoothed variances or the method "beta_binomial" or "hb_beta", which allow rates of zero.</source>
    <translation>Gunakan transformasi "none" dengan varians yang dihaluskan atau metode "beta_binomial" atau "hb_beta", yang menerima proporsi nol.</translation></message>
<message><source>Use the transform "none" with smoothed variances, or benchmark.</source>
    <translation>Gunakan transformasi "none" dengan varians yang dihaluskan, atau lakukan benchmarking.</translation></message>
<message><source>Use their first {count} digits</source>
    <translation>Pakai {count} digit pertamanya</translation></message>
<message><source>Use with caution (RSE over {rse:.0f}%)</source>
    <translation>Perlu hati-hati (RSE di atas {rse:.0f}%)</translation></message>
<message><source>Use with caution: {count:,}.</source>
    <translation>Perlu hati-hati: {count:,}.</translation></message>
<message><source>Used as each area's mean, or its shares of households: {columns}.</source>
    <translation>Dipakai sebagai rata-rata tiap area, atau pangsa rumah tangganya: {columns}.</translation></message>
<message><source>Uses each area's own sample alone: the yardstick for every model, but noisy where samples are small.</source>
    <translation>Hanya menggunakan sampel area itu sendiri: pembanding bagi semua model, tetapi tidak stabil jika sampelnya kecil.</translation></message>
<message><source>VIF</source>
    <translation>VIF</translation></message>
<message><source>Value</source>
    <translation>Nilai</translation></message>
<message><source>Value in the survey</source>
    <translation>Nilai dalam survei</translation></message>
<message><source>Values</source>
    <translation>Nilai</translation></message>
<message><source>Values above the plot: {count:,}</source>
    <translation>Nilai di atas batas grafik: {count:,}</translation></message>
<message><source>Values beyond the plot: {count:,}</source>
    <translation>Nilai di luar grafik: {count:,}</translation></message>
<message><source>Values, with ; between them</source>
    <translation>Nilai, dipisahkan dengan ;</translation></message>
<message><source>Variance</source>
    <translation>Varians</translation></message>
<message><source>Variance between clusters</source>
    <translation>Varians antarklaster</translation></message>
<message><source>Variance between households</source>
    <translation>Varians antarrumah tangga</translation></message>
<message><source>Variance of the area effects</source>
    <translation>Varians efek area</translation></message>
<message><source>Variance of the household errors</source>
    <translation>Varians galat rumah tangga</translation></message>
<message><source>Variance of the new effects in each period</source>
    <translation>Varians efek baru pada tiap periode</translation></message>
<message><source>Variance of the spatial effect</source>
    <translation>Varians efek spasial</translation></message>
<message><source>Variances</source>
    <translation>Varians</translation></message>
<message><source>Verdict</source>
    <translation>Kesimpulan</translation></message>
<message><source>Versions</source>
    <translation>Versi</translation></message>
<message><source>Vertical bar</source>
    <translation>Garis tegak</translation></message>
<message><source>Warning</source>
    <translation>Peringatan</translation></message>
<message><source>Warnings</source>
    <translation>Peringatan</translation></message>
<message><source>Warnings of the run, listed with the checks: {count}.</source>
    <translation>Jumlah peringatan dalam daftar pemeriksaan: {count}.</translation></message>
<message><source>Web page</source>
    <translation>Halaman web</translation></message>
<message><source>Weight</source>
    <translation>Penimbang</translation></message>
<message><source>Weight of the means</source>
    <translation>Penimbang rata-rata</translation></message>
<message><source>Weights do not say where the areas are. Remove the spline of their positions.</source>
    <translation>Matriks pembobot spasial tidak memuat letak area. Hapus spline posisi area.</translation></message>
<message><source>What changed</source>
    <translation>Apa yang berubah</translation></message>
<message><source>What is known of every area, sampled or not, and goes with what you map.</source>
    <translation>Data semua area, tersampel atau tidak, yang berkaitan dengan yang Anda petakan.</translation></message>
<message><source>What to map</source>
    <translation>Yang dipetakan</translation></message>
<message><source>What was made of your files</source>
    <translation>Hasil pemilahan berkas Anda</translation></message>
<message><source>What was measured in the sample.</source>
    <translation>Data yang diukur pada sampel.</translation></message>
<message><source>Where intervals overlap widely, the order of the areas is uncertain.</source>
    <translation>Jika selangnya banyak beririsan, urutan area tidak pasti.</translation></message>
<message><source>Which areas first (targeting)</source>
    <translation>Area prioritas (penentuan sasaran)</translation></message>
<message><source>Will be benchmarked: {names}.</source>
    <translation>Akan disesuaikan: {names}.</translation></message>
<message><source>With a bandwidth of {bandwidth}, the curve passes through every direct estimate. Choose a larger one, or leave it empty to have it chosen. It is measured in standard deviations of the covariates.</source>
    <translation>Dengan bandwidth {bandwidth}, kurva melewati setiap estimasi langsung. Perbesar nilainya, atau kosongkan agar dipilih otomatis. Satuannya adalah simpangan baku variabel penyerta.</translation></message>
<message><source>With a sample</source>
    <translation>Tersampel</translation></message>
<message><source>With only two or three clusters in an area, the direct RSE is often too small by chance.</source>
    <translation>Dengan hanya dua atau tiga klaster dalam satu area, RSE estimasi langsung sering terlalu kecil secara kebetulan.</translation></message>
<message><source>With so few cases in each sample, a rate that is low by chance gets a small variance and too much weight, which biases the estimates and shortens their intervals.</source>
    <translation>Karena kasus dalam tiap sampel sangat sedikit, proporsi yang kebetulan rendah mendapat varians kecil dan bobot terlalu besar, sehingga estimasi menjadi bias dan selangnya terlalu sempit.</translation></message>
<message><source>With so few cases in each sample, the transform "{name}" biases the rates.</source>
    <translation>Karena kasus dalam tiap sampel sangat sedikit, transformasi "{name}" membuat proporsi menjadi bias.</translation></message>
<message><source>With so many areas, it runs only if you choose a rule for neighbours.</source>
    <translation>Dengan area sebanyak ini, hanya dijalankan jika Anda memilih aturan ketetanggaan.</translation></message>
<message><source>With the log, "{method}" estimates the geometric mean, which is below the mean. Ask for the indicator "geometric_mean" or, for the mean, use "ebp" or "sebp".</source>
    <translation>Dengan logaritma, "{method}" mengestimasi rata-rata geometrik, yang lebih rendah daripada rata-rata. Pilih indikator "geometric_mean", atau gunakan "ebp" atau "sebp" untuk rata-rata.</translation></message>
<message><source>With the neighbours' samples, that becomes {value}.</source>
    <translation>Dengan sampel area tetangga, angkanya menjadi {value}.</translation></message>
<message><source>With the samples of the other periods, that becomes {value}.</source>
    <translation>Dengan sampel periode lain, angkanya menjadi {value}.</translation></message>
<message><source>Within areas</source>
    <translation>Di dalam area</translation></message>
<message><source>Within each</source>
    <translation>Cakupan</translation></message>
<message><source>Within each area, all households have the same weight.</source>
    <translation>Dalam tiap area, semua rumah tangga berpenimbang sama.</translation></message>
<message><source>Within the areas, the survey's value does not vary, or a covariate gives it exactly. Check the value column, and remove any covariate that is made from it.</source>
    <translation>Di dalam area, nilai survei tidak bervariasi, atau dapat dihitung persis dari suatu variabel penyerta. Periksa kolom nilai, dan hapus variabel penyerta yang diturunkan darinya.</translation></message>
<message><source>Without a census, every covariate must be a column of the areas, and these are not: {names}. Choose a census, or leave them out.</source>
    <translation>Tanpa sensus, semua variabel penyerta harus berupa kolom area, sedangkan yang berikut bukan: {names}. Pilih sensus, atau keluarkan variabel tersebut.</translation></message>
<message><source>Without a sample</source>
    <translation>Tidak tersampel</translation></message>
<message><source>Without polygons, only files of neighbours can be compared. Name a file for this rule.</source>
    <translation>Tanpa poligon, hanya berkas ketetanggaan yang dapat dibandingkan. Tentukan berkas untuk aturan ini.</translation></message>
<message><source>Word document</source>
    <translation>Dokumen Word</translation></message>
<message><source>Worst off are</source>
    <translation>Yang terburuk adalah</translation></message>
<message><source>Worst off by {indicator}</source>
    <translation>Terburuk menurut {indicator}</translation></message>
<message><source>Writes the figures of a saved result. The output's ending picks the format.
An Excel workbook has the estimates, intervals, flags, model and notes on separate sheets. A CSV file has a row for each area, and each higher level gets a file of its own beside it.</source>
    <translation>Menyimpan angka dari hasil tersimpan. Akhiran nama berkas menentukan formatnya.
Buku kerja Excel memuat estimasi, selang, penanda, model, dan catatan pada lembar terpisah. Berkas CSV memuat satu baris per area, dan tiap tingkat wilayah induk disimpan sebagai berkas terpisah di folder yang sama.</translation></message>
<message><source>Writes the report of a saved result: a first page with the map, the poorest areas and the verdict; then the data, the method, the checks, every area's estimate, and all that is needed to repeat the run.
The output's ending picks the format: one HTML file that needs no other, a PDF, or a DOCX to edit in Word.</source>
    <translation>Menyusun laporan dari hasil tersimpan: halaman pertama berisi peta, area termiskin, dan kesimpulan; selanjutnya data, metode, pemeriksaan, estimasi setiap area, dan semua yang diperlukan untuk mengulang analisis.
Akhiran nama berkas menentukan formatnya: satu berkas HTML yang berdiri sendiri, PDF, atau DOCX untuk disunting di Word.</translation></message>
<message><source>Writing the report</source>
    <translation>Menyusun laporan</translation></message>
<message><source>Writing {file}</source>
    <translation>Menyimpan {file}</translation></message>
<message><source>Year</source>
    <translation>Tahun</translation></message>
<message><source>Year or round</source>
    <translation>Tahun atau putaran</translation></message>
<message><source>Year: {year}.</source>
    <translation>Tahun: {year}.</translation></message>
<message><source>Years of the files</source>
    <translation>Tahun tiap berkas</translation></message>
<message><source>Yellow to blue</source>
    <translation>Kuning ke biru</translation></message>
<message><source>Yellow to brown</source>
    <translation>Kuning ke cokelat</translation></message>
<message><source>Yes</source>
    <translation>Ya</translation></message>
<message><source>Yes or no, by a condition</source>
    <translation>Ya atau tidak, menurut syarat</translation></message>
<message><source>Your own</source>
    <translation>Tentukan sendiri</translation></message>
<message><source>[Check failed] {name}</source>
    <translation>[Pemeriksaan gagal] {name}</translation></message>
<message><source>a footnote</source>
    <translation>catatan kaki</translation></message>
<message><source>a layer of the project</source>
    <translation>layer proyek</translation></message>
<message><source>a list in square brackets</source>
    <translation>daftar dalam kurung siku</translation></message>
<message><source>a number</source>
    <translation>angka</translation></message>
<message><source>a total</source>
    <translation>baris jumlah</translation></message>
<message><source>a transform</source>
    <translation>transformasi</translation></message>
<message><source>a whole number</source>
    <translation>bilangan bulat</translation></message>
<message><source>a yes/no rate</source>
    <translation>persentase ya/tidak</translation></message>
<message><source>all areas together</source>
    <translation>gabungan semua area</translation></message>
<message><source>all sampled areas together</source>
    <translation>gabungan semua area tersampel</translation></message>
<message><source>an effect for each cluster ("cluster_effect")</source>
    <translation>efek untuk setiap klaster ("cluster_effect")</translation></message>
<message><source>an id and its number of neighbours</source>
    <translation>id dan jumlah tetangganya</translation></message>
<message><source>analysis</source>
    <translation>analisis</translation></message>
<message><source>and</source>
    <translation>dan</translation></message>
<message><source>any other → {new}</source>
    <translation>lainnya → {new}</translation></message>
<message><source>below zero</source>
    <translation>di bawah nol</translation></message>
<message><source>category</source>
    <translation>kategori</translation></message>
<message><source>caution</source>
    <translation>perlu hati-hati</translation></message>
<message><source>class</source>
    <translation>kelas</translation></message>
<message><source>commas between cells</source>
    <translation>pemisah koma</translation></message>
<message><source>copy</source>
    <translation>salinan</translation></message>
<message><source>covariates to choose from</source>
    <translation>variabel penyerta untuk dipilih</translation></message>
<message><source>decimal comma</source>
    <translation>koma desimal</translation></message>
<message><source>decimal mark: .</source>
    <translation>decimal mark: ,</translation></message>
<message><source>decimal point</source>
    <translation>titik desimal</translation></message>
<message><source>district</source>
    <translation>distrik</translation></message>
<message><source>guessed</source>
    <translation>tebakan</translation></message>
<message><source>header in row {row}</source>
    <translation>judul kolom di baris {row}</translation></message>
<message><source>is</source>
    <translation>adalah</translation></message>
<message><source>is above</source>
    <translation>lebih dari</translation></message>
<message><source>is at least</source>
    <translation>paling sedikit</translation></message>
<message><source>is at most</source>
    <translation>paling banyak</translation></message>
<message><source>is below</source>
    <translation>kurang dari</translation></message>
<message><source>is not</source>
    <translation>bukan</translation></message>
<message><source>it ends too early</source>
    <translation>berkas terpotong</translation></message>
<message><source>it has more rows than it says</source>
    <translation>barisnya lebih banyak daripada yang dinyatakannya</translation></message>
<message><source>it is not plain text</source>
    <translation>bukan teks biasa</translation></message>
<message><source>its compressed data are damaged</source>
    <translation>data terkompresinya rusak</translation></message>
<message><source>its coordinates lie outside the areas</source>
    <translation>koordinatnya berada di luar area</translation></message>
<message><source>its format is not known</source>
    <translation>formatnya tidak dikenal</translation></message>
<message><source>its list of variables is not in order</source>
    <translation>daftar variabelnya tidak beraturan</translation></message>
<message><source>keys and values in curly brackets</source>
    <translation>kunci dan nilai dalam kurung kurawal</translation></message>
<message><source>km</source>
    <translation>km</translation></message>
<message><source>language code: en</source>
    <translation>language code: id</translation></message>
<message><source>leave it out</source>
    <translation>jangan sertakan</translation></message>
<message><source>left out on request</source>
    <translation>dikeluarkan atas permintaan</translation></message>
<message><source>low RSE</source>
    <translation>RSE rendah</translation></message>
<message><source>many rows have no answer, so it is unclear whom it concerns. Narrow the group to those asked</source>
    <translation>banyak baris tidak memiliki jawaban, sehingga tidak jelas siapa yang dicakup. Persempit kelompok menjadi mereka yang ditanya</translation></message>
<message><source>marked as deleted</source>
    <translation>ditandai terhapus</translation></message>
<message><source>no</source>
    <translation>tidak</translation></message>
<message><source>no answer</source>
    <translation>tanpa jawaban</translation></message>
<message><source>no area has its code</source>
    <translation>kodenya tidak dimiliki area mana pun</translation></message>
<message><source>no code</source>
    <translation>tanpa kode</translation></message>
<message><source>no coordinates</source>
    <translation>tanpa koordinat</translation></message>
<message><source>no match</source>
    <translation>tanpa pasangan</translation></message>
<message><source>no rows</source>
    <translation>tanpa baris</translation></message>
<message><source>none</source>
    <translation>tidak ada</translation></message>
<message><source>number</source>
    <translation>angka</translation></message>
<message><source>of zero or less</source>
    <translation>nol atau kurang</translation></message>
<message><source>or</source>
    <translation>atau</translation></message>
<message><source>or a column</source>
    <translation>atau kolom</translation></message>
<message><source>outside the study region</source>
    <translation>di luar wilayah kajian</translation></message>
<message><source>p-value</source>
    <translation>Nilai-p</translation></message>
<message><source>p-value from the permutations</source>
    <translation>Nilai-p dari permutasi</translation></message>
<message><source>p-value from the z-score</source>
    <translation>Nilai-p dari skor z</translation></message>
<message><source>p0, p1 or p2 for poverty, or a name of your own, such as stunting.</source>
    <translation>p0, p1, atau p2 untuk kemiskinan, atau nama pilihan Anda, misalnya stunting.</translation></message>
<message><source>points</source>
    <translation>poin</translation></message>
<message><source>poverty,small area estimation,survey</source>
    <translation>kemiskinan,pendugaan area kecil,survei,poverty,small area estimation</translation></message>
<message><source>precision unknown</source>
    <translation>presisi tidak diketahui</translation></message>
<message><source>province</source>
    <translation>provinsi</translation></message>
<message><source>recoded</source>
    <translation>kode_ulang</translation></message>
<message><source>regency</source>
    <translation>kabupaten/kota</translation></message>
<message><source>region</source>
    <translation>wilayah</translation></message>
<message><source>reliable</source>
    <translation>akurat</translation></message>
<message><source>rows {numbers}</source>
    <translation>baris {numbers}</translation></message>
<message><source>semicolons between cells</source>
    <translation>pemisah titik koma</translation></message>
<message><source>sheet or layer "{name}"</source>
    <translation>lembar atau layer "{name}"</translation></message>
<message><source>standard errors by bootstrap</source>
    <translation>galat baku dengan bootstrap</translation></message>
<message><source>starts with</source>
    <translation>diawali</translation></message>
<message><source>sub-district</source>
    <translation>kecamatan</translation></message>
<message><source>tabs between cells</source>
    <translation>pemisah tab</translation></message>
<message><source>text between the rows of data</source>
    <translation>teks di antara baris data</translation></message>
<message><source>text in double quotes</source>
    <translation>teks dalam tanda petik ganda</translation></message>
<message><source>the PDF could not be opened for writing</source>
    <translation>PDF tidak dapat dibuka untuk ditulisi</translation></message>
<message><source>the areas' positions</source>
    <translation>posisi area</translation></message>
<message><source>the census lacks {columns}, so the size of the group is unknown. Choose the column of the areas that holds it</source>
    <translation>sensus tidak memiliki {columns}, sehingga besar kelompok tidak diketahui. Pilih kolom area yang memuatnya</translation></message>
<message><source>the codes that start with {starts}</source>
    <translation>kode yang diawali {starts}</translation></message>
<message><source>the header again</source>
    <translation>baris judul yang berulang</translation></message>
<message><source>the logarithm of {formula}</source>
    <translation>logaritma dari {formula}</translation></message>
<message><source>the mean of {columns}</source>
    <translation>rata-rata {columns}</translation></message>
<message><source>the mean of {columns} weighted by {weight}</source>
    <translation>rata-rata {columns} yang ditimbang dengan {weight}</translation></message>
<message><source>the number of areas</source>
    <translation>jumlah area</translation></message>
<message><source>the number of rows as {name}</source>
    <translation>banyaknya baris sebagai {name}</translation></message>
<message><source>the period has no survey</source>
    <translation>periode itu tidak memiliki survei</translation></message>
<message><source>the rule "kernel"</source>
    <translation>aturan "kernel"</translation></message>
<message><source>the share for whom {condition}</source>
    <translation>persentase yang memenuhi syarat {condition}</translation></message>
<message><source>the size of the group is unknown. Choose the column of the areas that holds it</source>
    <translation>besar kelompok tidak diketahui. Pilih kolom area yang memuatnya</translation></message>
<message><source>the sum of {columns}</source>
    <translation>jumlah {columns}</translation></message>
<message><source>the survey's weights</source>
    <translation>penimbang survei</translation></message>
<message><source>true or false, without quotes</source>
    <translation>true atau false, tanpa tanda petik</translation></message>
<message><source>two ids and a weight that is not negative</source>
    <translation>dua id dan satu pembobot yang tidak negatif</translation></message>
<message><source>under {high}</source>
    <translation>kurang dari {high}</translation></message>
<message><source>unknown</source>
    <translation>tidak diketahui</translation></message>
<message><source>unreliable</source>
    <translation>tidak akurat</translation></message>
<message><source>use with caution</source>
    <translation>perlu hati-hati</translation></message>
<message><source>without "{column}"</source>
    <translation>tanpa "{column}"</translation></message>
<message><source>yes</source>
    <translation>ya</translation></message>
<message><source>z-score</source>
    <translation>Skor z</translation></message>
<message><source>{angle} E</source>
    <translation>{angle} BT</translation></message>
<message><source>{angle} N</source>
    <translation>{angle} LU</translation></message>
<message><source>{angle} S</source>
    <translation>{angle} LS</translation></message>
<message><source>{angle} W</source>
    <translation>{angle} BB</translation></message>
<message><source>{area} moved most, from {before} to {after}.</source>
    <translation>{area} paling banyak berubah, dari {before} menjadi {after}.</translation></message>
<message><source>{caption} (continued)</source>
    <translation>{caption} (lanjutan)</translation></message>
<message><source>{cause} {cure}</source>
    <translation>{cause} {cure}</translation></message>
<message><source>{code} in {periods}</source>
    <translation>{code} pada {periods}</translation></message>
<message><source>{column} {relation} {values}</source>
    <translation>{column} {relation} {values}</translation></message>
<message><source>{count:,} codes in the file match no area.</source>
    <translation>{count:,} kode dalam berkas tidak cocok dengan area mana pun.</translation></message>
<message><source>{count:,} of "{column}" ({values})</source>
    <translation>{count:,} pada "{column}" ({values})</translation></message>
<message><source>{count:,} of the estimates are impossible: {area} has {value}.</source>
    <translation>{count:,} estimasi bernilai mustahil: {area} bernilai {value}.</translation></message>
<message><source>{count:,} of the estimates lie far outside the direct ones, which run from {lowest} to {highest}: {area} has {value}.</source>
    <translation>{count:,} estimasi berada jauh di luar rentang estimasi langsung, yaitu {lowest} sampai {highest}: {area} bernilai {value}.</translation></message>
<message><source>{count:,} of the survey's {rows:,} households were left out of a household model: {reasons}.</source>
    <translation>{count:,} dari {rows:,} rumah tangga survei tidak disertakan dalam model rumah tangga: {reasons}.</translation></message>
<message><source>{count:,} of the {areas:,} estimates lie in whole regions that the survey never reached, where nothing shows that the model holds: {names}.</source>
    <translation>{count:,} dari {areas:,} estimasi berada di wilayah yang sama sekali tidak terjangkau survei, sehingga tidak ada bukti bahwa model berlaku di sana: {names}.</translation></message>
<message><source>{count:,} of the {rows:,} rows of {file} have no match in {other}, so its columns are empty for them. They include: {examples}.</source>
    <translation>{count:,} dari {rows:,} baris {file} tidak berpasangan di {other}, sehingga kolomnya kosong untuk baris itu. Di antaranya: {examples}.</translation></message>
<message><source>{count:,} of the {rows:,} rows of {file} were left out: {reasons}.</source>
    <translation>{count:,} dari {rows:,} baris {file} tidak disertakan: {reasons}.</translation></message>
<message><source>{count:,} of {areas:,} areas have a direct estimate.</source>
    <translation>{count:,} dari {areas:,} area memiliki estimasi langsung.</translation></message>
<message><source>{count:,} of {areas:,} areas have an RSE above {limit:.0f}%. Quote them with their intervals, or publish larger regions.</source>
    <translation>{count:,} dari {areas:,} area memiliki RSE di atas {limit:.0f}%. Sajikan bersama selangnya, atau publikasikan wilayah induk.</translation></message>
<message><source>{count:,} of {areas:,} areas have no sample: their figures are predictions.</source>
    <translation>{count:,} dari {areas:,} area tidak memiliki sampel: angkanya adalah prediksi.</translation></message>
<message><source>{count:,} of {areas:,} estimates are unreliable, with an RSE above {limit:.0f}%.</source>
    <translation>{count:,} dari {areas:,} estimasi tidak akurat, dengan RSE di atas {limit:.0f}%.</translation></message>
<message><source>{counts} The file is large, so only {rows:,} of its rows were looked at; a run reads them all.</source>
    <translation>{counts} Berkas ini besar, sehingga hanya {rows:,} baris yang diperiksa; saat dijalankan, semua baris dibaca.</translation></message>
<message><source>{count} fields were added to {layer}. Save the layer's edits to keep them, or undo.</source>
    <translation>{count} kolom ditambahkan ke {layer}. Simpan pengeditan layer untuk mempertahankannya, atau batalkan.</translation></message>
<message><source>{count} neighbours of {code}</source>
    <translation>{count} tetangga dari {code}</translation></message>
<message><source>{earlier} to {later}</source>
    <translation>{earlier} ke {later}</translation></message>
<message><source>{empty:,} of the {households:,} households of {file} have no "{name}". Its mean in each area is that of the others.</source>
    <translation>{empty:,} dari {households:,} rumah tangga pada {file} tidak memiliki "{name}". Rata-ratanya di setiap area dihitung dari rumah tangga lainnya.</translation></message>
<message><source>{failed:,} of {count:,} bootstrap replicates failed, so the standard errors are unsure. Try a simpler model.</source>
    <translation>{failed:,} dari {count:,} replikasi bootstrap gagal, sehingga galat bakunya meragukan. Coba model yang lebih sederhana.</translation></message>
<message><source>{fault} A spreadsheet makes a time or a date of a number such as 13.45 or 1.3: give the column the format of a number, and type such cells again.</source>
    <translation>{fault} Aplikasi lembar kerja mengubah angka seperti 13.45 atau 1.3 menjadi jam atau tanggal: beri kolom itu format angka, lalu ketik ulang sel semacam itu.</translation></message>
<message><source>{fault} Fill those cells in, or leave that column out of the model.</source>
    <translation>{fault} Isi sel-sel itu, atau keluarkan kolom tersebut dari model.</translation></message>
<message><source>{fault} If it is a rate, set its "unit" to "proportion" or "percent".</source>
    <translation>{fault} Jika itu suatu proporsi, atur "unit"-nya menjadi "proportion" atau "percent".</translation></message>
<message><source>{fault} If the column holds categories, list it under "categorical".</source>
    <translation>{fault} Jika kolom itu berisi kategori, cantumkan dalam "categorical".</translation></message>
<message><source>{fault} Of these, {near:,} are within {metres:,} m of an area. Set "within" to that distance to give them the nearest one.</source>
    <translation>{fault} Di antaranya, {near:,} berjarak paling jauh {metres:,} m dari suatu area. Atur "within" ke jarak itu untuk memasukkannya ke area terdekat.</translation></message>
<message><source>{fault} That is over a quarter of the households in these areas, whose figures are of the rest: {areas}.</source>
    <translation>{fault} Itu lebih dari seperempat rumah tangga di area berikut, sehingga angkanya hanya mewakili sisanya: {areas}.</translation></message>
<message><source>{fault} The first is in row {row}.</source>
    <translation>{fault} Yang pertama ada di baris {row}.</translation></message>
<message><source>{fault} They are the rows {rows}. If an empty cell stands for the one above it, fill it in.</source>
    <translation>{fault} Barisnya adalah {rows}. Jika sel kosong berarti sama dengan sel di atasnya, isilah sel itu.</translation></message>
<message><source>{file} announces {declared} areas, but has {entries:,} entries for {found:,}. It may be cut short, or its ids not unique: make it again.</source>
    <translation>{file} menyatakan {declared} area, tetapi memuat {entries:,} entri untuk {found:,} area. Berkas mungkin terpotong, atau id-nya tidak unik: buat ulang berkas tersebut.</translation></message>
<message><source>{file} announces {rows:,} rows, but more follow, which were not read. It may not have been closed properly: export it again.</source>
    <translation>{file} menyatakan {rows:,} baris, tetapi masih ada baris berikutnya yang tidak dibaca. Mungkin berkas tidak ditutup dengan benar: ekspor ulang.</translation></message>
<message><source>{file} cannot be read as a table ({reason}). It may be damaged, cut short or protected by a password. Open it in the program that made it, and save it again as CSV or XLSX.</source>
    <translation>{file} tidak dapat dibaca sebagai tabel ({reason}). Berkas mungkin rusak, terpotong, atau dilindungi kata sandi. Buka dengan program pembuatnya, lalu simpan ulang sebagai CSV atau XLSX.</translation></message>
<message><source>{file} cannot be read as neighbours ({reason}). Save it as GAL.</source>
    <translation>{file} tidak dapat dibaca sebagai ketetanggaan ({reason}). Simpan sebagai GAL.</translation></message>
<message><source>{file} could not be saved ({reason}). Save it in another folder.</source>
    <translation>{file} tidak dapat disimpan ({reason}). Simpan di folder lain.</translation></message>
<message><source>{file} could not be written to its end, so it was not saved. The disk is probably full: free some space, or save elsewhere.</source>
    <translation>{file} tidak dapat ditulis sampai selesai, sehingga tidak disimpan. Disk mungkin penuh: kosongkan ruang, atau simpan di tempat lain.</translation></message>
<message><source>{file} declares some values to mean that there is no answer. These cells were read as empty: {columns}.</source>
    <translation>{file} menyatakan bahwa beberapa nilai berarti tidak ada jawaban. Sel berikut dibaca sebagai kosong: {columns}.</translation></message>
<message><source>{file} exists already. Replace it?</source>
    <translation>{file} sudah ada. Timpa berkas tersebut?</translation></message>
<message><source>{file} exists but is no GeoPackage, and was left as it was. Choose another name.</source>
    <translation>{file} sudah ada tetapi bukan GeoPackage, sehingga tidak diubah. Pilih nama lain.</translation></message>
<message><source>{file} has "{name}" in the rows {rows}, and that name fits {areas}. Say which row is which area, in the window or under "matches": pair "{key}" with an area's code, or with "" to leave it out. Or write the names in full.</source>
    <translation>{file} memuat "{name}" di baris {rows}, dan nama itu cocok dengan {areas}. Tentukan baris mana untuk area mana, di jendela atau di "matches": pasangkan "{key}" dengan kode area, atau dengan "" untuk mengeluarkannya. Atau tulis namanya secara lengkap.</translation></message>
<message><source>{file} has a column "{name}" already. Give the computed covariate another name.</source>
    <translation>{file} sudah memiliki kolom "{name}". Beri nama lain untuk variabel penyerta yang dihitung.</translation></message>
<message><source>{file} has a negative weight. Weights must be 0 or more.</source>
    <translation>{file} memuat pembobot negatif. Pembobot harus 0 atau lebih.</translation></message>
<message><source>{file} has further headers, with other columns or another order, in the rows {rows}. The rows below each were read by its own names.</source>
    <translation>{file} memiliki baris judul lain, dengan kolom atau urutan yang berbeda, di baris {rows}. Baris di bawah tiap judul dibaca menurut nama kolomnya sendiri.</translation></message>
<message><source>{file} has more than {limit:,} codes that match no area. Choose the column with the area's code.</source>
    <translation>{file} memuat lebih dari {limit:,} kode yang tidak cocok dengan area mana pun. Pilih kolom yang berisi kode area.</translation></message>
<message><source>{file} has more than {limit:,} rows, which is the limit for areas. Choose a table with a row for each area; households belong in the survey or the census.</source>
    <translation>{file} memuat lebih dari {limit:,} baris, yaitu batas jumlah area. Pilih tabel dengan satu baris per area; data rumah tangga dimasukkan sebagai survei atau sensus.</translation></message>
<message><source>{file} has names or codes that fit several areas: {doubts}. Write them in full, join by code, or pair each with its area's code under "matches".</source>
    <translation>{file} memuat nama atau kode yang cocok dengan beberapa area: {doubts}. Tulis secara lengkap, gabungkan menurut kode, atau pasangkan masing-masing dengan kode areanya dalam "matches".</translation></message>
<message><source>{file} has no rows for {periods}.</source>
    <translation>{file} tidak memiliki baris untuk {periods}.</translation></message>
<message><source>{file} has no rows with a code. Choose another column, sheet or file.</source>
    <translation>{file} tidak memiliki baris berkode. Pilih kolom, lembar, atau berkas lain.</translation></message>
<message><source>{file} has no sheet or layer "{layer}". It has: {layers}.</source>
    <translation>{file} tidak memiliki lembar atau layer "{layer}". Yang tersedia: {layers}.</translation></message>
<message><source>{file} has other names than the areas for {count:,} of {matched:,} codes: {pairs}. If those are other places, the two use different code systems (such as BPS and Home Affairs) and the join is wrong: join by name, or use the same system in both.</source>
    <translation>Nama dalam {file} berbeda dari nama area untuk {count:,} dari {matched:,} kode: {pairs}. Jika tempatnya memang berbeda, keduanya memakai sistem kode yang berlainan (misalnya BPS dan Kemendagri) dan penggabungannya keliru: gabungkan menurut nama, atau samakan sistem kodenya.</translation></message>
<message><source>{file} has several ids for {areas}. Keep one.</source>
    <translation>{file} memuat beberapa id untuk {areas}. Sisakan satu.</translation></message>
<message><source>{file} has the code {code} in several rows, with different values of "{column}": {values}. Rows with one code are one area, so give them the same value, or different codes.</source>
    <translation>{file} memuat kode {code} di beberapa baris dengan nilai "{column}" yang berbeda: {values}. Baris berkode sama adalah satu area, jadi samakan nilainya atau bedakan kodenya.</translation></message>
<message><source>{file} has weights that are negative or missing.</source>
    <translation>{file} memuat pembobot yang negatif atau kosong.</translation></message>
<message><source>{file} has {count} columns called "{column}": {names}. Give them different names.</source>
    <translation>{file} memiliki {count} kolom bernama "{column}": {names}. Bedakan namanya.</translation></message>
<message><source>{file} holds the distances between all the areas, which do not say who is a neighbour. Choose a rule for neighbours, such as the nearest ones, or give weights that fall with distance.</source>
    <translation>{file} memuat jarak antara semua area, yang tidak menunjukkan area mana yang bertetangga. Pilih aturan ketetanggaan, misalnya area terdekat, atau berikan pembobot yang mengecil seiring jarak.</translation></message>
<message><source>{file} is a folder. Give the file another name.</source>
    <translation>{file} adalah folder. Beri nama lain untuk berkas ini.</translation></message>
<message><source>{file} is an archive that does not hold just one map. Unpack it, and choose a file.</source>
    <translation>{file} adalah arsip yang isinya bukan tepat satu peta. Ekstrak arsip itu, lalu pilih berkasnya.</translation></message>
<message><source>{file} is an input of this analysis, so it cannot be an output too. Choose another file name.</source>
    <translation>{file} adalah masukan analisis ini, sehingga tidak dapat sekaligus menjadi keluaran. Pilih nama berkas lain.</translation></message>
<message><source>{file} is being saved, or its saving was interrupted. Try again in a moment. If that fails, copy it and {journal} together to a folder where you can write, and open it there.</source>
    <translation>{file} sedang disimpan, atau penyimpanannya terputus. Coba lagi sebentar lagi. Jika masih gagal, salin berkas itu bersama {journal} ke folder yang dapat Anda tulisi, lalu buka di sana.</translation></message>
<message><source>{file} is empty.</source>
    <translation>{file} kosong.</translation></message>
<message><source>{file} is larger than {limit:,} bytes, so it is not an analysis file. Choose the .json file.</source>
    <translation>{file} berukuran lebih dari {limit:,} byte, sehingga bukan berkas analisis. Pilih berkas .json.</translation></message>
<message><source>{file} is locked or read-only, and was left as it was. Close it in the program that is using it, or save under another name or in another folder.</source>
    <translation>{file} terkunci atau hanya dapat dibaca, sehingga tidak diubah. Tutup berkas itu di program yang sedang menggunakannya, atau simpan dengan nama lain atau di folder lain.</translation></message>
<message><source>{file} is not a square table of neighbours: it has {rows:,} rows and {columns:,} columns of weights. Its first row and its first column must each list the areas' codes once. Or choose a GAL or GWT file.</source>
    <translation>{file} bukan tabel ketetanggaan persegi: pembobotnya terdiri atas {rows:,} baris dan {columns:,} kolom. Baris pertama dan kolom pertama masing-masing harus memuat setiap kode area satu kali. Atau pilih berkas GAL atau GWT.</translation></message>
<message><source>{file} is not in UTF-8, and was read as Windows-1252, which gives text such as "{word}". If that is wrong, set "encoding" to its code page.</source>
    <translation>{file} tidak berpengkodean UTF-8 dan dibaca sebagai Windows-1252, sehingga muncul teks seperti "{word}". Jika itu keliru, atur "encoding" sesuai pengkodean berkas.</translation></message>
<message><source>{file} is not in UTF-8. Save it again as UTF-8.</source>
    <translation>{file} tidak berpengkodean UTF-8. Simpan ulang sebagai UTF-8.</translation></message>
<message><source>{file} is not valid JSON at line {line}, column {column}. Look there for a missing or extra comma, quote or bracket, and write paths with / in place of \.</source>
    <translation>{file} bukan JSON yang sah pada baris {line}, kolom {column}. Periksa koma, tanda petik, atau kurung yang kurang atau berlebih di sana, dan tulis lokasi berkas dengan / sebagai ganti \.</translation></message>
<message><source>{file} is not written in {encoding} throughout. Correct "encoding", or save the file as CSV UTF-8.</source>
    <translation>{file} tidak seluruhnya ditulis dalam {encoding}. Perbaiki "encoding", atau simpan berkas sebagai CSV UTF-8.</translation></message>
<message><source>{file} is too large for a file of neighbours. Choose another.</source>
    <translation>{file} terlalu besar untuk berkas ketetanggaan. Pilih berkas lain.</translation></message>
<message><source>{file} lacks columns that a file stacked with it has, so they are empty in its rows: {columns}. If it has them under other names, rename them in the file.</source>
    <translation>{file} tidak memiliki kolom yang ada di berkas lain dalam tumpukan, sehingga kolom ini kosong pada barisnya: {columns}. Jika kolom itu ada dengan nama lain, ganti namanya di berkas.</translation></message>
<message><source>{file} may mean these areas: {pairs}. They are joined only once you accept them, in the dialog or under "matches".</source>
    <translation>Area yang dimaksud {file} mungkin: {pairs}. Data baru digabungkan setelah Anda menyetujuinya, di jendela SAE Mapper atau dalam "matches".</translation></message>
<message><source>{file} must end in {ending}.</source>
    <translation>Nama {file} harus berakhiran {ending}.</translation></message>
<message><source>{file} must have one row for each area, but has several for {areas}. The first of these is in the rows {rows}. Keep one row for each. If they are of different years, name the column of the year as "period".</source>
    <translation>{file} harus memiliki satu baris untuk tiap area, tetapi memiliki beberapa untuk {areas}. Yang pertama ada pada baris {rows}. Sisakan satu baris untuk tiap area. Jika tahunnya berbeda, tetapkan kolom tahun sebagai "period".</translation></message>
<message><source>{file} reaches beyond the study region, and these names fit an area outside it too: {names}. All their rows went to the area inside. Join by code, or first keep only the region's rows.</source>
    <translation>{file} melampaui wilayah kajian, dan nama-nama ini juga cocok dengan area di luarnya: {names}. Semua barisnya dimasukkan ke area di dalam. Gabungkan menurut kode, atau saring dahulu baris wilayah kajian saja.</translation></message>
<message><source>{file} seems to have a row for each person: where "{size}" is 4 the rows come in fours, and so on. With that size everyone counts several times. Leave the survey's size empty, or keep one row for each household.</source>
    <translation>{file} tampaknya berisi satu baris per orang: jika "{size}" bernilai 4, barisnya muncul berempat, dan seterusnya. Dengan jumlah anggota itu setiap orang terhitung beberapa kali. Kosongkan jumlah anggota pada survei, atau sisakan satu baris per rumah tangga.</translation></message>
<message><source>{file} was changed during the run. Run the analysis again.</source>
    <translation>{file} berubah saat analisis berjalan. Jalankan ulang analisis.</translation></message>
<message><source>{finding} Done: {action}.</source>
    <translation>{finding} Dilakukan: {action}.</translation></message>
<message><source>{finding} These differ too: {names}.</source>
    <translation>{finding} Variabel berikut juga berbeda: {names}.</translation></message>
<message><source>{finding} With other figures, this holds for {others} too.</source>
    <translation>{finding} Hal ini juga berlaku untuk {others}, dengan angka yang berbeda.</translation></message>
<message><source>{first} and {second}</source>
    <translation>{first} dan {second}</translation></message>
<message><source>{first} and {second} both have a column "{column}", and they differ for the area {code}: {values}. Write "{first_choice}" or "{second_choice}" to choose one, or rename one of them.</source>
    <translation>{first} dan {second} sama-sama memiliki kolom "{column}", dan nilainya berbeda untuk area {code}: {values}. Tulis "{first_choice}" atau "{second_choice}" untuk memilih, atau ganti nama salah satunya.</translation></message>
<message><source>{first} and {second} have the same content, so each row counts twice. Stack only one of them.</source>
    <translation>{first} dan {second} sama isinya, sehingga tiap baris terhitung dua kali. Tumpuk salah satu saja.</translation></message>
<message><source>{first} and {second} have the very same figures, so one is probably a copy of the other. Check the files and their years.</source>
    <translation>{first} dan {second} memiliki angka yang persis sama, jadi yang satu mungkin salinan yang lain. Periksa berkas dan tahunnya.</translation></message>
<message><source>{first} or {second}</source>
    <translation>{first} atau {second}</translation></message>
<message><source>{first} {second}</source>
    <translation>{first} {second}</translation></message>
<message><source>{first}; or {second}</source>
    <translation>{first}; atau {second}</translation></message>
<message><source>{first}; {second}</source>
    <translation>{first}; {second}</translation></message>
<message><source>{heading}: {finding}</source>
    <translation>{heading}: {finding}</translation></message>
<message><source>{indicator} above</source>
    <translation>{indicator} di atas</translation></message>
<message><source>{indicator} and its precision</source>
    <translation>{indicator} dan presisinya</translation></message>
<message><source>{indicator} is an amount, so the areas with the lowest values are ranked as the poorest. If high values are the worse, give it the unit of a rate, or set "targeting.poorest" to "highest" for it.</source>
    <translation>{indicator} berupa besaran, sehingga area bernilai terendah diperingkat sebagai yang termiskin. Jika nilai tinggi justru lebih buruk, beri satuan proporsi atau persen, atau atur "targeting.poorest" menjadi "highest" untuk indikator ini.</translation></message>
<message><source>{indicator} is far from the survey's own figure in {regions}: {official} against {direct}. Check the unit and the decimal mark.</source>
    <translation>{indicator} jauh dari angka survei di {regions}: {official} berbanding {direct}. Periksa satuan dan tanda desimalnya.</translation></message>
<message><source>{indicator} is not benchmarked, since a region's value is not the average of its areas' values.</source>
    <translation>Benchmarking tidak dilakukan untuk {indicator}, karena nilai wilayah bukan rata-rata nilai areanya.</translation></message>
<message><source>{indicator} is not benchmarked, since it has no official figure.</source>
    <translation>Benchmarking tidak dilakukan untuk {indicator}, karena tidak ada angka resminya.</translation></message>
<message><source>{indicator} lies between 0 and {top}, but its official figure does not for {regions}. Correct it or, if the figures are in percent, set their "unit" to "percent".</source>
    <translation>{indicator} berada antara 0 dan {top}, tetapi angka resminya untuk {regions} tidak. Perbaiki, atau jika angkanya dalam persen, atur "unit" ke "percent".</translation></message>
<message><source>{indicator} needs a poverty line.</source>
    <translation>{indicator} memerlukan garis kemiskinan.</translation></message>
<message><source>{indicator} of {label} could not be benchmarked in {regions}: a population or an estimate is missing, or estimates of zero cannot be scaled. Fill the gap, or benchmark by difference.</source>
    <translation>Benchmarking {indicator} dari {label} tidak dapat dilakukan di {regions}: ada jumlah penduduk atau estimasi yang kosong, atau estimasi nol tidak dapat diskalakan. Lengkapi datanya, atau lakukan benchmarking dengan selisih.</translation></message>
<message><source>{indicator} takes logarithms, but {count:,} households of the survey have a value {which}. Correct them, or estimate the Gini coefficient.</source>
    <translation>{indicator} memakai logaritma, tetapi {count:,} rumah tangga survei bernilai {which}. Perbaiki nilainya, atau duga koefisien Gini.</translation></message>
<message><source>{indicator}, by {level}</source>
    <translation>{indicator} menurut {level}</translation></message>
<message><source>{indicator}, {label}</source>
    <translation>{indicator}, {label}</translation></message>
<message><source>{indicator}, {label}: RSE (%)</source>
    <translation>{indicator}, {label}: RSE (%)</translation></message>
<message><source>{indicator}, {label}: between areas</source>
    <translation>{indicator}, {label}: antararea</translation></message>
<message><source>{indicator}, {label}: change</source>
    <translation>{indicator}, {label}: perubahan</translation></message>
<message><source>{indicator}, {label}: lower 95% bound</source>
    <translation>{indicator}, {label}: batas bawah 95%</translation></message>
<message><source>{indicator}, {label}: lower 95% bound of the change</source>
    <translation>{indicator}, {label}: batas bawah 95% perubahan</translation></message>
<message><source>{indicator}, {label}: lower 95% bound of the rank</source>
    <translation>{indicator}, {label}: batas bawah 95% peringkat</translation></message>
<message><source>{indicator}, {label}: number affected</source>
    <translation>{indicator}, {label}: jumlah yang terdampak</translation></message>
<message><source>{indicator}, {label}: number affected, lower 95% bound</source>
    <translation>{indicator}, {label}: jumlah yang terdampak, batas bawah 95%</translation></message>
<message><source>{indicator}, {label}: number affected, upper 95% bound</source>
    <translation>{indicator}, {label}: jumlah yang terdampak, batas atas 95%</translation></message>
<message><source>{indicator}, {label}: probability of a fall</source>
    <translation>{indicator}, {label}: peluang turun</translation></message>
<message><source>{indicator}, {label}: probability of being among the poorest</source>
    <translation>{indicator}, {label}: peluang termasuk yang termiskin</translation></message>
<message><source>{indicator}, {label}: probability of being among the worst off</source>
    <translation>{indicator}, {label}: peluang termasuk yang terburuk</translation></message>
<message><source>{indicator}, {label}: probability of exceeding the threshold</source>
    <translation>{indicator}, {label}: peluang melebihi ambang</translation></message>
<message><source>{indicator}, {label}: rank</source>
    <translation>{indicator}, {label}: peringkat</translation></message>
<message><source>{indicator}, {label}: reliability</source>
    <translation>{indicator}, {label}: keakuratan</translation></message>
<message><source>{indicator}, {label}: shrinkage factor (gamma)</source>
    <translation>{indicator}, {label}: faktor penyusutan (gamma)</translation></message>
<message><source>{indicator}, {label}: standard error</source>
    <translation>{indicator}, {label}: galat baku</translation></message>
<message><source>{indicator}, {label}: standard error of the change</source>
    <translation>{indicator}, {label}: galat baku perubahan</translation></message>
<message><source>{indicator}, {label}: upper 95% bound</source>
    <translation>{indicator}, {label}: batas atas 95%</translation></message>
<message><source>{indicator}, {label}: upper 95% bound of the change</source>
    <translation>{indicator}, {label}: batas atas 95% perubahan</translation></message>
<message><source>{indicator}, {label}: upper 95% bound of the rank</source>
    <translation>{indicator}, {label}: batas atas 95% peringkat</translation></message>
<message><source>{indicator}, {label}: within areas</source>
    <translation>{indicator}, {label}: di dalam area</translation></message>
<message><source>{indicator}: change</source>
    <translation>{indicator}: perubahan</translation></message>
<message><source>{indicator}: lower 95% bound</source>
    <translation>{indicator}: batas bawah 95%</translation></message>
<message><source>{indicator}: no figure for {regions}.</source>
    <translation>{indicator}: belum ada angka untuk {regions}.</translation></message>
<message><source>{indicator}: plots of the model</source>
    <translation>{indicator}: grafik model</translation></message>
<message><source>{indicator}: probability of a fall</source>
    <translation>{indicator}: peluang turun</translation></message>
<message><source>{indicator}: probability of exceeding {value}</source>
    <translation>{indicator}: peluang melebihi {value}</translation></message>
<message><source>{indicator}: sample size</source>
    <translation>{indicator}: ukuran sampel</translation></message>
<message><source>{indicator}: size of the group</source>
    <translation>{indicator}: besar kelompok</translation></message>
<message><source>{indicator}: standard error</source>
    <translation>{indicator}: galat baku</translation></message>
<message><source>{indicator}: targeting</source>
    <translation>{indicator}: penentuan sasaran</translation></message>
<message><source>{indicator}: the direct estimate and the model's</source>
    <translation>{indicator}: estimasi langsung dan estimasi model</translation></message>
<message><source>{indicator}: the methods compared</source>
    <translation>{indicator}: perbandingan metode</translation></message>
<message><source>{indicator}: upper 95% bound</source>
    <translation>{indicator}: batas atas 95%</translation></message>
<message><source>{items}</source>
    <translation>{items}</translation></message>
<message><source>{items} and others</source>
    <translation>{items} dan lainnya</translation></message>
<message><source>{items} and {more:,} more</source>
    <translation>{items} dan {more:,} lainnya</translation></message>
<message><source>{label} cannot be fitted, because the covariates and the areas tell the answers apart almost perfectly. Remove any covariate that is made from the answer, or use "beta_binomial".</source>
    <translation>{label} tidak dapat diestimasi karena variabel penyerta dan area memisahkan jawaban hampir sempurna. Hapus variabel penyerta yang dibuat dari jawaban itu, atau gunakan "beta_binomial".</translation></message>
<message><source>{label} finds no differences in {indicator} between areas beyond its covariates, so the estimates lie on the fitted curve and ignore each area's own sample.</source>
    <translation>{label} tidak menemukan perbedaan {indicator} antararea selain yang dijelaskan variabel penyertanya, sehingga estimasi berada pada kurva dugaan dan mengabaikan sampel tiap area.</translation></message>
<message><source>{label} gave no estimates. {reason}</source>
    <translation>{label} tidak menghasilkan estimasi. {reason}</translation></message>
<message><source>{label} has no estimate for {areas}. Its rates and means for {regions} assume that those areas are like the rest of their region.</source>
    <translation>{label} tidak memiliki estimasi untuk {areas}. Proporsi dan rata-ratanya untuk {regions} mengasumsikan area tersebut serupa dengan area lain di wilayahnya.</translation></message>
<message><source>{label} has no standard errors, so it cannot rank the areas. Turn its MSE on.</source>
    <translation>{label} tidak memiliki galat baku, sehingga tidak dapat memeringkat area. Aktifkan MSE-nya.</translation></message>
<message><source>{label} needs a sample in at least {needed} areas to tell how much areas differ, but has one in {areas}. Use fewer covariates of the areas, or add more areas.</source>
    <translation>{label} memerlukan sampel di paling sedikit {needed} area untuk mengukur perbedaan antararea, tetapi sampel hanya ada di {areas} area. Kurangi variabel penyerta area, atau tambahkan area.</translation></message>
<message><source>{label} put {indicator} outside its range in {count:,} of the areas, where it was set to the nearest end: {areas}. A model made for rates (ebp or hb_beta) avoids this.</source>
    <translation>{label} menghasilkan {indicator} di luar rentangnya di {count:,} area, sehingga nilainya diganti dengan batas terdekat: {areas}. Model khusus proporsi (ebp atau hb_beta) mencegah hal ini.</translation></message>
<message><source>{label} ranks the areas without the {count:,} for which it has no estimate or no error: {areas}.</source>
    <translation>{label} memeringkat area tanpa {count:,} area yang tidak memiliki estimasi atau galat: {areas}.</translation></message>
<message><source>{label} takes logarithms, but {count:,} households have zero or less. Correct them, or use the direct estimate.</source>
    <translation>{label} memakai logaritma, tetapi {count:,} rumah tangga bernilai nol atau kurang. Perbaiki nilainya, atau gunakan estimasi langsung.</translation></message>
<message><source>{label} takes the logarithm of "{column}", but {count:,} households have zero or less. Correct them, or set a shift above {needed}.</source>
    <translation>{label} menggunakan logaritma "{column}", tetapi {count:,} rumah tangga bernilai nol atau kurang. Perbaiki nilainya, atau tetapkan pergeseran di atas {needed}.</translation></message>
<message><source>{label} was not run. {reason}</source>
    <translation>{label} tidak dijalankan. {reason}</translation></message>
<message><source>{left} {sign} {right}</source>
    <translation>{left} {sign} {right}</translation></message>
<message><source>{letter}: enlarged {times:.1f} times</source>
    <translation>{letter}: diperbesar {times:.1f} kali</translation></message>
<message><source>{lower} to {upper}</source>
    <translation>{lower} s.d. {upper}</translation></message>
<message><source>{low} or more</source>
    <translation>{low} atau lebih</translation></message>
<message><source>{low} to under {high}</source>
    <translation>{low} – &lt; {high}</translation></message>
<message><source>{low} to {high}</source>
    <translation>{low} s.d. {high}</translation></message>
<message><source>{matched:,} of {areas:,} areas are in this table.</source>
    <translation>{matched:,} dari {areas:,} area ada dalam tabel ini.</translation></message>
<message><source>{matched:,} of {areas:,} areas have a sample.</source>
    <translation>{matched:,} dari {areas:,} area tersampel.</translation></message>
<message><source>{matched:,} of {areas:,} areas matched. Codes of the table that match no area: {unmatched:,}.</source>
    <translation>{matched:,} dari {areas:,} area cocok. Kode tabel yang tidak cocok dengan area mana pun: {unmatched:,}.</translation></message>
<message><source>{missing:,} of the {rows:,} rows in the group have no answer. The estimates are of the others.</source>
    <translation>{missing:,} dari {rows:,} baris dalam kelompok tidak memiliki jawaban. Estimasi dihitung dari baris lainnya.</translation></message>
<message><source>{missing:,} of {rows:,}</source>
    <translation>{missing:,} dari {rows:,}</translation></message>
<message><source>{names}.</source>
    <translation>{names}.</translation></message>
<message><source>{name}</source>
    <translation>{name}</translation></message>
<message><source>{name} ({detail})</source>
    <translation>{name} ({detail})</translation></message>
<message><source>{name} ({unit})</source>
    <translation>{name} ({unit})</translation></message>
<message><source>{name} is not a result of SAE Mapper. Choose the GeoPackage that an analysis wrote.</source>
    <translation>{name} bukan hasil SAE Mapper. Pilih GeoPackage yang dihasilkan suatu analisis.</translation></message>
<message><source>{name} is outside the range of a rate in {count:,} of the areas: {areas}. Use the method "beta_binomial" or "hb_beta", which keep rates within their range.</source>
    <translation>{name} berada di luar rentang proporsi pada {count:,} area: {areas}. Gunakan metode "beta_binomial" atau "hb_beta", yang menjaga proporsi tetap dalam rentangnya.</translation></message>
<message><source>{name}, row {row} ({cells})</source>
    <translation>{name}, baris {row} ({cells})</translation></message>
<message><source>{name}: Moran's I {i:.2f}</source>
    <translation>{name}: indeks Moran {i:.2f}</translation></message>
<message><source>{name}: skewness {skewness:.2f}</source>
    <translation>{name}: kemencengan {skewness:.2f}</translation></message>
<message><source>{name}: the code's first {count} digits</source>
    <translation>{name}: {count} digit pertama kode</translation></message>
<message><source>{number} points</source>
    <translation>{number} poin</translation></message>
<message><source>{of}: Shapiro-Wilk W</source>
    <translation>{of}: W Shapiro-Wilk</translation></message>
<message><source>{of}: kurtosis (3 if normal)</source>
    <translation>{of}: kurtosis (3 jika normal)</translation></message>
<message><source>{of}: skewness (0 if normal)</source>
    <translation>{of}: kemencengan (0 jika normal)</translation></message>
<message><source>{old} → {new}</source>
    <translation>{old} → {new}</translation></message>
<message><source>{other} has {count:,} rows for {example}, so joining it would multiply the rows of {file}. They are its rows {rows}. Match by more columns, or first give {other} a step that leaves one row for each: keep one year, keep the first row, or sum the rows.</source>
    <translation>{other} memiliki {count:,} baris untuk {example}, sehingga penggabungan akan menggandakan baris {file}. Barisnya adalah {rows}. Cocokkan dengan lebih banyak kolom, atau beri {other} langkah yang menyisakan satu baris per kunci: ambil satu tahun, ambil baris pertama, atau jumlahkan barisnya.</translation></message>
<message><source>{outside:,} of {unsampled:,}</source>
    <translation>{outside:,} dari {unsampled:,}</translation></message>
<message><source>{pairs:,} pairs of areas are not neighbours only because of a narrow gap between them. If these gaps are slivers, raise the tolerance from {tolerance:,.3g} to {wider:,.0f}.</source>
    <translation>{pairs:,} pasang area tidak bertetangga hanya karena ada celah sempit di antaranya. Jika celah itu sisa digitasi, naikkan toleransi dari {tolerance:,.3g} menjadi {wider:,.0f}.</translation></message>
<message><source>{period} was left out of the result. {reason}</source>
    <translation>{period} tidak disertakan dalam hasil. {reason}</translation></message>
<message><source>{problem} It was left out of the result.</source>
    <translation>{problem} Indikator ini tidak dimuat dalam hasil.</translation></message>
<message><source>{problem} Until QGIS closes, the result is in {file}.</source>
    <translation>{problem} Selama QGIS belum ditutup, hasilnya tersedia di {file}.</translation></message>
<message><source>{repeats:,} of the {rows:,} rows of {file} repeat another row's area and amount. If the file has a row for each person, or was appended twice, keep one row for each household: otherwise the standard errors are too small, and with a size large households count twice.</source>
    <translation>{repeats:,} dari {rows:,} baris pada {file} mengulang area dan besaran baris lain. Jika berkas berisi satu baris per orang, atau tergabung dua kali, sisakan satu baris per rumah tangga: jika tidak, galat baku terlalu kecil, dan dengan jumlah anggota, rumah tangga besar terhitung dua kali.</translation></message>
<message><source>{rows:,} for {column}</source>
    <translation>{rows:,} untuk {column}</translation></message>
<message><source>{rows:,} where "{column}" is 0</source>
    <translation>{rows:,} dengan "{column}" bernilai 0</translation></message>
<message><source>{rows:,} without "{column}"</source>
    <translation>{rows:,} tanpa "{column}"</translation></message>
<message><source>{second} is above {first} in {count:,} of the areas, which cannot be: {area} has {value} against {other}.</source>
    <translation>{second} melebihi {first} di {count:,} area, padahal itu mustahil: {area} bernilai {value} berbanding {other}.</translation></message>
<message><source>{second} is larger than {first}, which cannot be. Check the column and the "unit" of each: a value below 1 may still be in percent.</source>
    <translation>{second} lebih besar daripada {first}, padahal itu tidak mungkin. Periksa kolom dan "unit" masing-masing: nilai di bawah 1 bisa saja dalam persen.</translation></message>
<message><source>{seen} It was used as it is: correct such cells if they are thousands.</source>
    <translation>{seen} Angka itu dipakai apa adanya: perbaiki sel semacam itu jika maksudnya ribuan.</translation></message>
<message><source>{seen} Such cells were read as thousands, this one as {number:,.0f}. If they have decimals, set "decimal" to ".".</source>
    <translation>{seen} Sel semacam itu dibaca sebagai ribuan, yang ini sebagai {number:,.0f}. Jika sebenarnya desimal, atur "decimal" menjadi ".".</translation></message>
<message><source>{share:.1f}% of the survey is poor, which is unusual. {advice}</source>
    <translation>{share:.1f}% penduduk dalam survei tergolong miskin, dan ini tidak lazim. {advice}</translation></message>
<message><source>{shown:,} of {count:,} points</source>
    <translation>{shown:,} dari {count:,} titik</translation></message>
<message><source>{stage}: about {minutes} min left</source>
    <translation>{stage}: sekitar {minutes} menit lagi</translation></message>
<message><source>{stage}: about {seconds} s left</source>
    <translation>{stage}: sekitar {seconds} detik lagi</translation></message>
<message><source>{statistic} of "{column}"</source>
    <translation>{statistic} dari "{column}"</translation></message>
<message><source>{statistic} of {column}</source>
    <translation>{statistic} {column}</translation></message>
<message><source>{table} has no column "{name}". Choose another.</source>
    <translation>{table} tidak memiliki kolom "{name}". Pilih kolom lain.</translation></message>
<message><source>{test}, by {count} permutations</source>
    <translation>{test}, dengan {count} permutasi</translation></message>
<message><source>{text}, {year}</source>
    <translation>{text}, {year}</translation></message>
<message><source>{title}-map</source>
    <translation>peta-{title}</translation></message>
<message><source>{title}. {subtitle}</source>
    <translation>{title}. {subtitle}</translation></message>
<message><source>{title}: {what}, among those for whom {condition}.</source>
    <translation>{title}: {what}, di antara mereka yang memenuhi syarat {condition}.</translation></message>
<message><source>{title}: {what}.</source>
    <translation>{title}: {what}.</translation></message>
<message><source>{value:,.0f}</source>
    <translation>{value:,.0f}</translation></message>
<message><source>{value:.2f}%</source>
    <translation>{value:.2f}%</translation></message>
<message><source>{value:.3g}%</source>
    <translation>{value:.3g}%</translation></message>
<message><source>{value:.4g}</source>
    <translation>{value:.4g}</translation></message>
<message><source>{value} in {count:,}</source>
    <translation>{value} pada {count:,}</translation></message>
<message><source>{value}, with a 95% interval from {lower} to {upper}.</source>
    <translation>{value}, dengan selang 95% dari {lower} sampai {upper}.</translation></message>
<message><source>{value}, without an interval.</source>
    <translation>{value}, tanpa selang.</translation></message>
</context>
</TS>
