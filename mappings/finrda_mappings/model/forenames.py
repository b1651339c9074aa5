"""Forenames that are often abbreviated in Finland, and whole names that look like their starts."""

FORENAMES = frozenset(
    """Aabraham Aadolf Aapeli Aatami Aatu Abel Abraham Abram Adalbert Adam Adelaide Adolf Adolph
    Adrian Agathon Agnes Agneta Akseli Aksel Alarik Albert Albertina Albin Albrecht Aleksander
    Aleksandr Aleksandra Aleksanteri Aleksei Aleksi Aleksis Alexander Alexandr Alexis Alfons Alfred
    Algot Alvar Amalia Amanda Ambrosius Anders Andreas Andrei Andrew Anselm Anshelm Anton Antti
    Armas Arnold Aron Arthur Artturi Artur Arvid August Augusta Augustin Aukusti Avgust Axel
    Baltasar Bartholomeus Bartold Benedikt Bengt Benjamin Bernhard Bernt Bertel Berndt Bertil Birger
    Bror Carl Carolina Carolus Casimir Caspar Catharina Charles Charlotta Christer Christian
    Christina Christoffer Christoph Claes Clemens Conrad Constantin Cornelius Daniel David Dietrich
    Dmitri Dorothea Ebba Edmund Eduard Edvard Edvin Edward Edwin Eemeli Eemil Efraim Einar Elias
    Eliel Elis Elisabet Elisabeth Emanuel Emil Emilia Emmanuel Engelbert Enok Ephraim Eric Erik
    Erland Ernst Esaias Eugen Evert Fabian Feodor Ferdinand Filip Fjodor Florentin Frans Franz
    Fredrik Fredrika Fridolf Friedrich Frithiof Fritiof Fritz Gabriel Georg Georgius Gerhard
    Gottfried Gottfrid Gotthard Gottlieb Gregorius Grigori Gunnar Gustaf Gustav Gustava Hannes Hans
    Harald Hedvig Heikki Heinrich Helena Henric Henricus Henrietta Henrik Herbert Herman Hermann
    Hermanni Hieronymus Hildegard Hjalmar Iisakki Ilmari Immanuel Ingeborg Isaac Isak Isidor Israel
    Ivan Ivar Jaakko Jaakob Jacob Jakob Jalmar Jalmari Jeremias Joachim Joakim Joel Johan Johann
    Johanna Johannes John Jon Jonas Jonathan Jooseppi Josef Josefina Joseph Josua Juhana Juhani
    Julius Justus Kaarlo Karl Karolina Kasimir Kasper Katariina Katarina Klas Klaus Klemens Knut
    Konrad Konstantin Kristian Kristiina Kristina Kristofer Kristoffer Kustaa Kustavi Lars
    Laurentius Lennart Leon Leonard Leonhard Leopold Lorenz Lovisa Ludvig Ludwig Magdalena Magnus
    Margareta Margit Maria Marius Markus Martin Mathias Mathilda Matias Matilda Mats Matthias Matti
    Maurits Mauritz Maximilian Michael Mihail Mikael Moritz Natalia Natanael Nathan Nathanael Nestor
    Nicolaus Nikodemus Niklas Nikolai Nils Olaus Olof Oscar Oskar Oskari Osvald Oswald Ottilia
    Ossian Patrik Paul Pavel Pehr Per Peter Petr Petrus Petter Philip Philipp Pietari Rafael Ragnar
    Reinhold Richard Rikhard Robert Roland Rudolf Sakari Sakarias Salomon Samuel Samuli Sebastian
    Selim Sergei Severin Sigfrid Sigrid Sigurd Simon Sofia Stefan Stephan Susanna Sven Sylvester
    Taavetti Teodor Teofil Theodor Theofil Theophil Thomas Thorsten Thorvald Tobias Torsten Tuomas
    Ulrik Ulrika Urban Valdemar Valentin Valfrid Valter Vasili Verner Victor Vihtori Viktor Vilhelm
    Vilhelmiina Vilhelmina Vladimir Volmar Waldemar Walfrid Walter Werner Wilhelm Wilhelmina William
    Wolfgang Zacharias Zachris""".split()
)
# Names in their own right, which a Finnish heading may also have for a longer one.
SHORT_FORMS = frozenset(
    """Al Alex Alf Ann Art Bart Ben Bern Bert Cal Carol Charl Chris Dan Ed Em Flor Fred Frid Geo Hal
    Helen Jak Jos Kat Kris Len Leo Mark Mat Matt Max Mik Nat Nic Nik Phil Rich Rob Sam Seb Sig Susan
    Theo Thor Tor Val Vic Vlad Walt Will Wolf""".split()
)
# The starts of the names that end in a consonant, and that are no names themselves.
ABBREVIATED_FORENAMES = frozenset(
    name[:end] for name in FORENAMES for end in range(2, len(name)) if name[end - 1] not in "aeiouy"
).difference(FORENAMES, SHORT_FORMS)
