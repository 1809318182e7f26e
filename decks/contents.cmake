embed_sources(decks/*.deck decks/*.pas)
