embed_sources(disks/originals.txt)
