name: Escrito por um modelo de linguagem
description: Um modelo de linguagem escreveu estes posts e suas traduções.
