name: Model-written
description: A language model wrote these posts and their translations.
