"""Forenames that are often abbreviated in Finland, and whole names that look like their starts."""

FORENAMES = frozenset(
    """Aabraham Aadolf Aapeli Aatami Aatu Abel Abraham Abram Adalbert Adam Adelaide Adolf Adolph
    Adrian Agathon Agnes Agneta Aksel Akseli Alarik Albert Albertin Albertina Albin Albrecht
    Aleksander Aleksandr Aleksandra Aleksanteri Aleksei Aleksi Aleksis Alexander Alexandr Alexis
    Alfons Alfred Algot Alvar Amalia Amanda Ambrosius Ander Anders Andreas Andrei Andrew Ansel
    Anselm Anshelm Anton Antti Armas Arnold Aron Arthur Artturi Artur Arvid August Augusta Augustin
    Aukusti Avgust Axel Baltasar Bartholomeus Bartold Benedikt Bengt Benjamin Bernd Berndt Bernhard
    Bernt Bertel Bertil Birger Bror Carl Carolin Carolina Carolus Casimir Caspar Catharina Charles
    Charlott Charlotta Christer Christian Christin Christina Christof Christoffer Christoph Claes
    Clemens Conrad Constant Constantin Cornel Cornelius Daniel David Dietrich Dmitri Dorothea Ebba
    Edmund Eduard Edvard Edvin Edward Edwin Eemeli Eemil Efraim Einar Elias Eliel Elis Elisabet
    Elisabeth Emanuel Emil Emilia Emmanuel Engelbert Enok Ephraim Eric Erik Erland Ernst Esaias
    Eugen Evert Fabian Feodor Ferdinand Filip Fjodor Florent Florentin Frans Franz Fredrik Fredrika
    Fridolf Friedrich Frithiof Fritiof Fritz Gabriel Georg Georgius Gerhard Gottfrid Gottfried
    Gotthard Gottlieb Gregor Gregorius Grigor Grigori Gunnar Gustaf Gustav Gustava Hannes Hans
    Harald Hedvig Heikki Heinrich Helena Henric Henricus Henrietta Henrik Herbert Herman Hermann
    Hermanni Hieronymus Hildegard Hjalmar Iisakki Ilmar Ilmari Immanuel Ingeborg Isaac Isak Isidor
    Israel Ivan Ivar Jaakko Jaakob Jacob Jakob Jalmar Jalmari Jeremias Joachim Joakim Joel Johan
    Johann Johanna Johannes John Jon Jonas Jonathan Jooseppi Josef Josefin Josefina Josep Joseph
    Josua Juhan Juhana Juhani Julius Justus Kaarlo Karl Karolin Karolina Kasimir Kasper Katariina
    Katarina Klas Klaus Klemens Knut Konrad Konstantin Kristian Kristiina Kristin Kristina Kristof
    Kristofer Kristoffer Kustaa Kustavi Lars Lauren Laurent Laurentius Lennart Leon Leonard Leonhard
    Leopold Loren Lorenz Lovisa Ludvig Ludwig Magdalen Magdalena Magnus Margaret Margareta Margit
    Maria Marius Markus Martin Mathias Mathilda Matias Matilda Mats Matthias Matti Maurits Mauritz
    Maxim Maximilian Michael Mihail Mikael Moritz Natalia Natan Natanael Nathan Nathanael Nestor
    Nicolaus Niklas Nikodem Nikodemus Nikolai Nils Olaus Olof Oscar Oskar Oskari Ossian Osvald
    Oswald Ottilia Patrik Paul Pavel Pehr Per Peter Petr Petrus Petter Philip Philipp Pietari Rafael
    Ragnar Reinhold Richard Rikhard Robert Roland Rudolf Sakari Sakarias Salomon Samuel Samuli
    Sebastian Selim Sergei Severin Sigfrid Sigrid Sigurd Simon Sofia Stefan Stephan Susann Susanna
    Sven Sylvester Taavetti Teodor Teofil Theodor Theofil Theophil Thomas Thorsten Thorvald Tobias
    Torsten Tuomas Ulrik Ulrika Urban Valdemar Valentin Valfrid Valter Vasil Vasili Verner Victor
    Vihtori Viktor Vilhelm Vilhelmiina Vilhelmina Vladimir Volmar Waldemar Walfrid Walter Werner
    Wilhelm Wilhelmina William Wolfgang Zacharias Zachris""".split()
)
# Names in their own right, which a Finnish heading may also have for a longer one.
SHORT_FORMS = frozenset(
    """Adal Adel Al Alex Alf Amal Aman Amand Ann Arn Art Bal Bart Ben Bern Bert Cal Carol Cas Cat
    Charl Chris Christ Christoff Clem Con Cor Dan Dor Ed Em Eman Engel Ever Flor Fran Fred Frid Geo
    Ger Greg Gunn Gus Hal Han Hein Helen Henriett Herb Hieronym Jac Jak Jos Just Karol Kat Kris
    Krist Kristoff Laur Len Leo Mar Mark Mart Mat Mathild Matt Max Mic Mik Nat Natal Nic Nicol Nik
    Nikol Nil Ott Pat Phil Piet Raf Rein Ric Rich Rik Rob Sal Sam Seb Sever Sig Sim Stef Steph Susan
    Theo Thom Thor Tor Val Vern Vic Vik Vlad Walt Wil Will Wolf Zach Zachar""".split()
)
# The starts of the names that end in a consonant, and that are no names themselves.
ABBREVIATED_FORENAMES = frozenset(
    name[:end] for name in FORENAMES for end in range(2, len(name)) if name[end - 1] not in "aeiouy"
).difference(FORENAMES, SHORT_FORMS)
